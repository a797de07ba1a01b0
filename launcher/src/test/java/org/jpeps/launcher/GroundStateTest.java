package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ground states against an independent NumPy implementation of the paper's algorithm. */
class GroundStateTest {
  private static final String HEISENBERG =
      "model.type = heisenberg, state.D = %d, environment.chi = %d\n";
  private static final String ISING =
      "model { type = ising, h = %s }, state.D = %d, update.type = %s\n";

  static void assertValues(
      String config, double energy, double energyTolerance, double order, double orderTolerance) {
    Result result = new Jpeps().run(config).result();
    assertThat(result.energyPerSite()).isCloseTo(energy, within(energyTolerance));
    assertThat(result.orderParameter()).isCloseTo(order, within(orderTolerance));
    assertThat(result.converged()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"2, 20, -0.65926, 0.4086", "3, 30, -0.66328, 0.3973", "4, 32, -0.66748, 0.3769"})
  void heisenbergBySimpleUpdate(int d, int chi, double energy, double order) {
    assertValues(
        HEISENBERG.formatted(d, chi) + "update.type = simple, evolution.tau = [0.02, 0.005]",
        energy,
        5e-5,
        order,
        2e-3);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"2, 20, -0.65976, 3e-4, 0.4035, 1e-2", "3, 30, -0.66426, 3e-4, 0.360, 1e-2"})
  void heisenbergByFastFullUpdate(
      int d, int chi, double energy, double energyTolerance, double order, double orderTolerance) {
    assertValues(
        HEISENBERG.formatted(d, chi) + "evolution { tau = 0.05, steps = 100 }",
        energy,
        energyTolerance,
        order,
        orderTolerance);
  }

  @Tag("slow")
  @Test
  void heisenbergByFastFullUpdateAtBondDimensionFour() {
    heisenbergByFastFullUpdate(4, 32, -0.66878, 5e-5, 0.3495, 2e-3);
  }

  @ParameterizedTest
  @CsvSource({
    "2.0, simple, -2.511303, 0.8469",
    "3.01, simple, -3.20178, 0.460",
    "3.044, simple, -3.23137, 0.432",
    "3.1, simple, -3.28115, 0.379",
    "3.2, simple, -3.37335, 0.253",
    "2.0, fast-full, -2.511305, 0.8465"
  })
  void ising(double h, String update, double energy, double order) {
    assertValues(
        ISING.formatted(h, 2, update) + "evolution { tau = [0.02, 0.005], max-steps = 20000 }",
        energy,
        1e-4,
        order,
        h == 2 ? 1e-3 : 2e-2);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "3.01, -3.20307, 0.369",
    "3.044, -3.23300, 0.309",
    "3.1, -3.28358, 0.140",
    "3.2, -3.37590, 0"
  })
  void isingNearTheTransition(double h, double energy, double order) {
    ising(h, "fast-full", energy, order);
  }

  @Tag("slow")
  @Test
  void aLongRunOnTheDisorderedSideFinishes() {
    assertValues(
        ISING.formatted(3.1, 3, "fast-full") + "evolution { tau = 0.02, steps = 800 }",
        -3.28473,
        1e-4,
        0,
        2e-2);
  }

  @ParameterizedTest
  @CsvSource({
    "simple, ising, -2",
    "fast-full, ising, -2",
    "simple, 'heisenberg, J = -1', -0.5",
    "fast-full, 'heisenberg, J = -1', -0.5"
  })
  void anExactProductStateStaysExactWithNoCorrelationLength(
      String update, String model, double energy) {
    Result result =
        new Jpeps()
            .run("model { type = %s }, state.D = 3, update.type = %s".formatted(model, update))
            .result();
    assertThat(result.energyPerSite()).isCloseTo(energy, within(1e-12));
    assertThat(result.correlationLength()).isZero();
  }
}
