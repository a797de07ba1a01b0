package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Inject;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jpeps.api.decomposition.Projection;
import org.jpeps.api.environment.Cut;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.Projector;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.StateFiles;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Session;
import org.jpeps.api.update.Step;
import org.jpeps.runtime.Simulation;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library without HOCON, and parts of the user's own, against exact values. */
class SimulationTest {
  private static final UnitCell SINGLE = UnitCell.rectangle(1, 1);

  @TempDir Path folder;

  private static Simulation.Builder ising(double field) {
    return Simulation.withBondDimension(2)
        .use(Kind.MODEL, "ising", Map.of("h", field))
        .use(Kind.ENVIRONMENT, "ctm", Map.of("chi", 12));
  }

  private static Ipeps tilted(UnitCell cell, double angle) {
    return Ipeps.of(
        cell,
        Collections.nCopies(
            cell.size(),
            Tensor.real(new double[] {Math.cos(angle / 2), Math.sin(angle / 2)}, 2, 1, 1, 1, 1)));
  }

  /** e = −2 cos²θ − h sin θ. */
  @Test
  void aProductStateHasTheEnergyAndGradientOfMeanField() {
    try (Simulation jpeps = ising(3).build()) {
      double angle = 0.4;
      Hamiltonian hamiltonian = jpeps.hamiltonian(SINGLE);
      Environment environment = jpeps.converge(tilted(SINGLE, angle)).environment();
      assertThat(jpeps.values(environment, hamiltonian).energyPerSite())
          .isCloseTo(-2 * Math.pow(Math.cos(angle), 2) - 3 * Math.sin(angle), within(1e-12));
      assertThat(
              jpeps
                  .expectation(
                      environment, new Link(0, Direction.EAST), hamiltonian.space().operator("Z X"))
                  .re())
          .isCloseTo(Math.cos(angle) * Math.sin(angle), within(1e-12));
      Tensor alongAngle = tilted(SINGLE, angle + Math.PI).tensor(0).times(0.5);
      assertThat(jpeps.gradient(environment, hamiltonian).tensors().get(0).inner(alongAngle).re())
          .isCloseTo(2 * Math.sin(2 * angle) - 3 * Math.cos(angle), within(1e-8));
    }
  }

  @Test
  void aLoopOfStepsFollowsTheIsingQuenchWithTheCallersOwnParts() {
    AtomicInteger cuts = new AtomicInteger();
    try (Simulation jpeps =
        ising(0)
            .with(
                Kind.PROJECTOR,
                new Projector() {
                  @Inject TensorAlgebra algebra;

                  @Override
                  public Projection at(Cut cut) {
                    cuts.incrementAndGet();
                    return cut.oblique(cut.west().times(cut.east(), algebra));
                  }
                })
            .with(Kind.FIT, problem -> problem.result(problem.start()))
            .build()) {
      Hamiltonian hamiltonian = jpeps.hamiltonian(UnitCell.checkerboard());
      Session session = jpeps.open(tilted(UnitCell.checkerboard(), Math.PI / 2), hamiltonian);
      for (int n = 1; n <= 4; n++) {
        session = session.step(Step.real(hamiltonian, 0.05, n));
      }
      Path file = folder.resolve("quench.h5");
      jpeps.get(StateFiles.class).write(file, session.environment().state());
      Environment again = jpeps.converge(jpeps.get(StateFiles.class).read(file)).environment();
      assertThat(jpeps.values(again, hamiltonian).expectation("X", 0, 0))
          .isCloseTo(Math.pow(Math.cos(0.4), 4), within(1e-7));
      assertThat(cuts).hasPositiveValue();
    }
  }

  @Test
  void contractsAPartitionFunctionWithoutAModel() {
    try (Simulation jpeps = Simulation.withBondDimension(2).build()) {
      assertThat(jpeps.contract(KnownCases.isingPartitionFunction(SINGLE, 0.4)).logValuePerSite())
          .isCloseTo(KnownCases.onsagerLogPartitionFunction(0.4), within(1e-10));
      assertThatThrownBy(() -> jpeps.hamiltonian(SINGLE))
          .hasMessageContaining("no model was chosen");
    }
  }

  @Test
  void refusalsNameTheirCause() {
    assertThatThrownBy(() -> ising(3).use(Kind.PROJECTOR, "fischman").build())
        .hasMessageContainingAll("projector.type", "Did you mean 'fishman'");
    try (Simulation jpeps = ising(3).use(Kind.ENVIRONMENT, "vumps").build()) {
      Hamiltonian hamiltonian = jpeps.hamiltonian(SINGLE);
      assertThatThrownBy(
              () -> jpeps.gradient(jpeps.converge(tilted(SINGLE, 1)).environment(), hamiltonian))
          .hasMessageContaining("has no derivative");
      assertThatThrownBy(() -> jpeps.open(tilted(SINGLE, 1), hamiltonian))
          .hasMessageContaining("joins tensor A to itself");
      assertThatThrownBy(() -> jpeps.open(tilted(UnitCell.checkerboard(), 1), hamiltonian))
          .hasMessageContaining("on the cell checkerboard");
      Environment larger = jpeps.converge(tilted(UnitCell.checkerboard(), 1)).environment();
      assertThatThrownBy(() -> jpeps.values(larger, hamiltonian))
          .hasMessageContaining("on the cell checkerboard");
    }
    try (Simulation jpeps = ising(3).use(Kind.UPDATE, "variational").build()) {
      Hamiltonian hamiltonian = jpeps.hamiltonian(SINGLE);
      Session session = jpeps.open(tilted(SINGLE, 1), hamiltonian);
      assertThatThrownBy(() -> session.step(Step.real(hamiltonian, 0.1, 1)))
          .hasMessageContaining("only finds ground states");
    }
  }

  /** The energy after some fast-full steps from the Néel state, with Sz conserved. */
  private static double afterSteps(double j2, int steps, Kind<?> kind, String part) {
    try (Simulation jpeps =
        Simulation.withBondDimension(2)
            .use(Kind.MODEL, "heisenberg", Map.of("J2", j2))
            .use(Kind.ENVIRONMENT, "ctm", Map.of("chi", 8))
            .use(kind, part)
            .build()) {
      UnitCell cell = j2 == 0 ? UnitCell.checkerboard() : UnitCell.rectangle(2, 2);
      Hamiltonian hamiltonian =
          jpeps.hamiltonian(cell).conserving(List.of("Sz"), jpeps.get(TensorAlgebra.class));
      Ipeps neel =
          Ipeps.product(
              cell,
              cell.sites().stream()
                  .map(site -> (cell.x(site) + cell.y(site)) % 2)
                  .map(down -> Tensor.identity(2).slice(0, down, down + 1))
                  .toList());
      Session session = jpeps.open(hamiltonian.charged(neel), hamiltonian);
      for (int n = 1; n <= steps; n++) {
        session = session.step(Step.imaginary(hamiltonian, 0.1, n));
      }
      return jpeps
          .values(jpeps.converge(session.environment().state()).environment(), hamiltonian)
          .energyPerSite();
    }
  }

  @Test
  void everyProjectorAgreesWithTheDefaultUnderDiagonalGates() {
    double expected = afterSteps(0.3, 2, Kind.PROJECTOR, "auto");
    for (String projector : List.of("halves", "fishman", "qr")) {
      assertThat(afterSteps(0.3, 2, Kind.PROJECTOR, projector))
          .as(projector)
          .isCloseTo(expected, within(1e-6));
    }
  }

  /** FET has the same minimum as ALS on a link. EAT drops the loops from the metric. */
  @Test
  void everyFitAgreesWithTheDefaultOnLinks() {
    double expected = afterSteps(0, 20, Kind.FIT, "als");
    assertThat(afterSteps(0, 20, Kind.FIT, "fet")).isCloseTo(expected, within(1e-6));
    assertThat(afterSteps(0, 20, Kind.FIT, "eat")).isCloseTo(expected, within(5e-4));
  }
}
