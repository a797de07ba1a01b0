package org.jpeps.environment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HardCasesTest {
  private static final UnitCell CELL = UnitCell.checkerboard();

  static List<String> schemes() {
    return List.of("ctm", "boundary-itebd");
  }

  /** Spin 2 as four spins ½ symmetrised, with a singlet on every link. */
  private static Ipeps aklt(TensorAlgebra algebra) {
    double[] values = new double[5 * 16];
    int[] choose = {1, 4, 6, 4, 1};
    for (int legs = 0; legs < 16; legs++) {
      values[16 * Integer.bitCount(legs) + legs] = 1 / Math.sqrt(choose[Integer.bitCount(legs)]);
    }
    Tensor singlet = Tensor.real(new double[] {0, 1, -1, 0}, 2, 2);
    Tensor site =
        algebra.contract(
            "suldr, Dd, Rr -> sulDR", Tensor.real(values, 5, 2, 2, 2, 2), singlet, singlet);
    return Ipeps.of(UnitCell.rectangle(1, 1), List.of(site));
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void aMultipletIsKeptOrDroppedWhole(String type) {
    Set<Integer> kept = new TreeSet<>();
    for (int chi = 5; chi <= 20; chi++) {
      Components components =
          Components.of("environment { type = %s, chi = %d }".formatted(type, chi));
      Ipeps state = aklt(components.algebra());
      EnvironmentScheme.Solution solution = components.get(EnvironmentScheme.class).converge(state);
      Tensor density =
          components.get(Densities.class).of(solution.environment(), new Link(0, Direction.EAST));
      for (String spin : List.of("Sx Id", "Sy Id", "Sz Id")) {
        assertThat(SiteSpace.spin(2).operator(spin).inner(density).abs())
            .as("%s at chi = %d", spin, chi)
            .isLessThan(1e-8);
      }
      kept.add(solution.convergence().chi());
    }
    assertThat(kept).as("some χ must have fallen inside a multiplet").hasSizeLessThan(10);
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void chiAboveTheTrueRankOrChangedMidwayMatchesAFreshRun(String type) {
    Ipeps state = KnownCases.classicalIsing(CELL, 0.2);
    Hamiltonian bonds =
        KnownCases.hamiltonian(CELL, new Term(Term.NEAREST, KnownCases.SPIN_HALF.operator("Z Z")));
    Components small = Components.of("environment { type = %s, chi = 2 }".formatted(type));
    Components large = Components.of("environment { type = %s, chi = 200 }".formatted(type));
    EnvironmentScheme.Solution fresh = large.get(EnvironmentScheme.class).converge(state);
    EnvironmentScheme.Solution grown =
        large
            .get(EnvironmentScheme.class)
            .reconverge(small.get(EnvironmentScheme.class).converge(state).environment());
    for (EnvironmentScheme.Solution solution : List.of(fresh, grown)) {
      assertThat(solution.convergence().converged()).isTrue();
      assertThat(solution.convergence().chi()).isBetween(3, 100);
      assertThat(large.values(bonds, solution.environment()).energyPerSite() / 2)
          .isCloseTo(KnownCases.onsagerCorrelation(0.2), within(1e-9));
    }
    Environment shrunk =
        small.get(EnvironmentScheme.class).reconverge(fresh.environment()).environment();
    assertThat(small.values(bonds, shrunk).energyPerSite())
        .isCloseTo(
            small
                .values(bonds, small.get(EnvironmentScheme.class).converge(state).environment())
                .energyPerSite(),
            within(1e-9));
  }
}
