package org.jpeps.environment.internal.hotrg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jpeps.testkit.Contract.assertClose;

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
import org.jpeps.api.state.UnitCell;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.EnvironmentContract;
import org.jpeps.testkit.Generators;
import org.jpeps.testkit.KnownCases;

class HotrgTest extends EnvironmentContract {
  HotrgTest() {
    super("environment { type = hotrg, chi = 8 }");
  }

  @Override
  protected boolean isExactOnLoops() {
    return false;
  }

  @Example
  void givesOnsagersValuesToItsTruncation() {
    Components parts = Components.of("environment { type = hotrg, chi = 16 }");
    UnitCell cell = UnitCell.rectangle(1, 1);
    Hamiltonian bonds =
        KnownCases.hamiltonian(cell, new Term(Term.NEAREST, KnownCases.SPIN_HALF.operator("Z Z")));
    for (double beta : new double[] {0.3, 0.5}) {
      LocalValues values =
          parts.values(
              bonds,
              parts
                  .get(EnvironmentScheme.class)
                  .converge(KnownCases.classicalIsing(cell, beta))
                  .environment());

      assertThat(values.energyPerSite() / 2)
          .isCloseTo(KnownCases.onsagerCorrelation(beta), within(3e-6));
      assertThat(Math.abs(values.expectation("Z", 0, 0)))
          .isCloseTo(KnownCases.onsagerMagnetisation(beta), within(3e-6));
    }
  }

  @Property(seed = "1", tries = 2)
  void comesCloseToCtmOnAComplexCellWithoutSymmetry(@ForAll long seed) {
    Ipeps state =
        Generators.state(
            new SplittableRandom(seed), UnitCell.rectangle(3, 2), true, 0.3, link -> 2);
    Environment exact =
        Components.of("environment { type = ctm, chi = 16 }")
            .get(EnvironmentScheme.class)
            .converge(state)
            .environment();
    Environment coarse = converge(state);
    Densities densities = components().get(Densities.class);

    for (Pair pair :
        List.of(
            new Link(1, Direction.EAST),
            new Link(4, Direction.SOUTH),
            new Diagonal(2, Direction.SOUTH))) {
      assertClose(densities.of(coarse, pair), densities.of(exact, pair), 1e-4);
    }
  }
}
