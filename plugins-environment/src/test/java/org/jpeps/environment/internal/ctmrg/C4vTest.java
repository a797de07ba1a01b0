package org.jpeps.environment.internal.ctmrg;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.state.Diagonal;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.EnvironmentContract;
import org.jpeps.testkit.Generators;

/** The symmetric scheme against exact values, and against ctm, which assumes no symmetry. */
class C4vTest extends EnvironmentContract {
  private static final UnitCell SINGLE = UnitCell.rectangle(1, 1);

  C4vTest() {
    super("environment { type = c4v, chi = 24 }");
  }

  @Property(seed = "7", tries = 4)
  void agreesWithCtmOnLinksAndDiagonals(@ForAll long seed, @ForAll boolean complex) {
    Components c4v = components();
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
      assertClose(densities.of(actual, pair), densities.of(expected, pair), 1e-8);
    }
  }
}
