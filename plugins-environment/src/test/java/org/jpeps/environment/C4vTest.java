package org.jpeps.environment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Diagonal;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.Contract;
import org.jpeps.testkit.Generators;
import org.jpeps.testkit.KnownCases;

/** The symmetric scheme against exact values, and against ctm, which assumes no symmetry. */
class C4vTest {
  private static final UnitCell SINGLE = UnitCell.rectangle(1, 1);

  private final Components c4v = Components.of("environment { type = c4v, chi = 24 }");

  /** Below the critical temperature, the search must also pick one branch. */
  @Example
  void givesOnsagersValues() {
    Hamiltonian bonds =
        KnownCases.hamiltonian(
            SINGLE, new Term(Term.NEAREST, KnownCases.SPIN_HALF.operator("Z Z")));
    for (double beta : new double[] {0.3, 0.5}) {
      EnvironmentScheme.Solution solution =
          c4v.get(EnvironmentScheme.class).converge(KnownCases.classicalIsing(SINGLE, beta));
      LocalValues values = c4v.values(bonds, solution.environment());
      assertThat(solution.convergence().converged()).isTrue();
      assertThat(values.energyPerSite() / 2)
          .isCloseTo(KnownCases.onsagerCorrelation(beta), within(1e-8));
      assertThat(Math.abs(values.expectation("Z", 0, 0)))
          .isCloseTo(KnownCases.onsagerMagnetisation(beta), within(1e-8));
    }
  }

  @Property(seed = "7", tries = 4)
  void agreesWithCtmOnLinksAndDiagonals(@ForAll long seed, @ForAll boolean complex) {
    Tensor site =
        Generators.state(new SplittableRandom(seed), SINGLE, complex, 0.4, link -> 2).tensor(0);
    Ipeps state = Ipeps.of(SINGLE, List.of(SquareSymmetry.partOf(site)));
    Environment expected =
        Components.of("environment { type = ctm, chi = 24 }")
            .get(EnvironmentScheme.class)
            .converge(state)
            .environment();
    Environment actual = c4v.get(EnvironmentScheme.class).converge(state).environment();
    Densities densities = c4v.get(Densities.class);
    for (Pair pair :
        List.of(
            new Link(0, Direction.EAST),
            new Link(0, Direction.SOUTH),
            new Diagonal(0, Direction.SOUTH))) {
      Contract.assertClose(densities.of(actual, pair), densities.of(expected, pair), 1e-8);
    }
  }
}
