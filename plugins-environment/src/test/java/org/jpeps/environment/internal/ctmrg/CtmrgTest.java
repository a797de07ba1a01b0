package org.jpeps.environment.internal.ctmrg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jpeps.testkit.Contract.assertClose;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Shortcuts;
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

class CtmrgTest extends EnvironmentContract {
  CtmrgTest() {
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
  void aRotatedSublatticeIsContractedAsOneTensor(@ForAll boolean complex) {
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

    assertThat(Shortcuts.of(alike).sublatticeRotations()).hasSize(2);
    assertThat(Shortcuts.of(hidden).sublatticeRotations()).isEmpty();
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

  /** Single precision sets in at χD² = 400. */
  @Example
  void aMoveInSinglePrecisionKeepsSixDigits() {
    Ipeps state =
        Generators.state(new SplittableRandom(4), UnitCell.checkerboard(), false, 1.5, link -> 4);
    Link link = new Link(0, Direction.EAST);
    Map<String, Tensor> found = new HashMap<>();
    for (String precision : List.of("mixed", "double")) {
      Components components =
          Components.of(
              "environment { type = ctm, chi = 25, tolerance = 1e-5, precision = %s }"
                  .formatted(precision));
      Environment before = components.get(EnvironmentScheme.class).converge(state).environment();
      assertThat(Shortcuts.of(before).allowsSinglePrecision()).isEqualTo(precision.equals("mixed"));
      found.put(
          precision,
          components.get(Densities.class).of(before.advanced(state, List.of(link)), link));
    }
    assertThat(found.get("mixed").minus(found.get("double")).norm()).isStrictlyBetween(0.0, 1e-6);
  }
}
