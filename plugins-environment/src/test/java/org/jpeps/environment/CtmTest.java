package org.jpeps.environment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jpeps.testkit.Contract.assertClose;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import net.jqwik.api.Example;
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
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.EnvironmentContract;
import org.jpeps.testkit.Generators;

class CtmTest extends EnvironmentContract {
  CtmTest() {
    super("environment { type = ctm, chi = 32 }");
  }

  @Example
  void truncatedAndDenseSvdAgreeWhereChiMatters() {
    Ipeps state =
        Generators.state(new SplittableRandom(3), UnitCell.checkerboard(), true, 0.7, link -> 3);
    Tensor truncated = density(state, "chi = 8");
    assertClose(truncated, density(state, "chi = 8, svd = dense"), 1e-9);
    assertThat(truncated.minus(density(state, "chi = 16")).norm()).isGreaterThan(1e-7);
  }

  /** A sign on one link leaves the state as it is, and hides that its tensors are alike. */
  @Property(seed = "1", tries = 2)
  void aTurnedSublatticeIsContractedAsOneTensor(@ForAll boolean complex) {
    SplittableRandom random = new SplittableRandom(5);
    Tensor any =
        Generators.state(random, UnitCell.rectangle(1, 1), complex, 0.3, link -> 4).tensor(0);
    Tensor first = any.plus(Direction.WEST.orient(any));
    Tensor second =
        algebra().transform(first, 0, algebra().qr(Tensor.random(random, complex, 2, 2)).q());
    Tensor sign = Tensor.diagonal(1, -1, 1, 1);
    Components components = Components.of("environment { type = ctm, chi = 25 }");
    Function<List<Tensor>, Environment> converged =
        tensors ->
            components
                .get(EnvironmentScheme.class)
                .converge(Ipeps.of(UnitCell.checkerboard(), tensors))
                .environment();
    Environment alike = converged.apply(List.of(first, second));
    Environment hidden =
        converged.apply(
            List.of(
                algebra().transform(first, Direction.EAST.axis(), sign),
                algebra().transform(second, Direction.WEST.axis(), sign)));

    assertThat(alike.turns()).hasSize(2);
    assertThat(hidden.turns()).isEmpty();
    Densities densities = components.get(Densities.class);
    for (Direction heading : List.of(Direction.EAST, Direction.SOUTH)) {
      for (Pair pair : List.of(new Link(1, heading), new Diagonal(1, heading))) {
        assertClose(densities.of(alike, pair), densities.of(hidden, pair), 1e-9);
      }
    }
  }

  private static Tensor density(Ipeps state, String options) {
    Components components = Components.of("environment { type = ctm, " + options + " }");
    Environment environment = components.get(EnvironmentScheme.class).converge(state).environment();
    return components.get(Densities.class).of(environment, new Link(0, Direction.SOUTH));
  }
}
