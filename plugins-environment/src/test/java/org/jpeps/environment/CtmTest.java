package org.jpeps.environment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import net.jqwik.api.Example;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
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

  private static Tensor density(Ipeps state, String options) {
    Components components = Components.of("environment { type = ctm, " + options + " }");
    Environment environment = components.get(EnvironmentScheme.class).converge(state).environment();
    return components.get(Densities.class).of(environment, new Link(0, Direction.SOUTH));
  }
}
