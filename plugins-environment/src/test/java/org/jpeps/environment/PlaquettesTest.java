package org.jpeps.environment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.environment.Plaquettes;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.Contract;
import org.jpeps.testkit.Generators;

/** A link read within a plaquette, against the same link at a χ that leaves no error. */
class PlaquettesTest {
  private static final Link LINK = new Link(0, Direction.EAST);

  private static Components at(String scheme, int chi) {
    return Components.of(
        "environment { type = %s, chi = %d, tolerance = 1e-10 }".formatted(scheme, chi));
  }

  private static Environment converged(Components components, Ipeps state) {
    return components.get(EnvironmentScheme.class).converge(state).environment();
  }

  private static void assertBothSidesLeaveLittleError(String scheme, Ipeps state, int chi) {
    Components large = at(scheme, 4 * chi);
    Tensor exact = large.get(Densities.class).of(converged(large, state), LINK);
    Components small = at(scheme, chi);
    Environment environment = converged(small, state);
    Tensor alone = small.get(Densities.class).of(environment, LINK);
    Plaquettes plaquettes = small.get(Plaquettes.class);
    Tensor corrected =
        plaquettes
            .of(environment, LINK, Direction.NORTH)
            .plus(plaquettes.of(environment, LINK, Direction.SOUTH))
            .minus(alone);
    assertThat(corrected.minus(exact).norm()).isLessThan(alone.minus(exact).norm() / 2);
  }

  /** At D = 2 the far side is kept whole. */
  @Property(seed = "4", tries = 4)
  void itIsTheLinkOfTheWindowOfFourSites(@ForAll long seed, @ForAll boolean complex) {
    UnitCell cell = UnitCell.rectangle(3, 2);
    Ipeps state = Generators.state(new SplittableRandom(seed), cell, complex, 0.5, link -> 2);
    Components components = at("ctm", 3);
    Environment environment = converged(components, state);
    Patch window = new Patch(0, Direction.EAST, 2, 2);
    Tensor expected =
        components
            .get(Densities.class)
            .plaquette(
                environment.frame(window),
                List.of(
                    Densities.Ket.open(state.tensor(window.siteAt(cell, 0, 0))),
                    Densities.Ket.open(state.tensor(window.siteAt(cell, 1, 0))),
                    Densities.Ket.traced(state.tensor(window.siteAt(cell, 1, 1))),
                    Densities.Ket.traced(state.tensor(window.siteAt(cell, 0, 1)))));
    Contract.assertClose(
        components.get(Plaquettes.class).of(environment, LINK, Direction.SOUTH), expected, 1e-10);
  }

  @Property(seed = "4", tries = 4)
  void itsTwoSidesTogetherRemoveMostOfTheErrorFromChi(@ForAll long seed, @ForAll boolean complex) {
    assertBothSidesLeaveLittleError(
        "ctm",
        Generators.state(
            new SplittableRandom(seed),
            UnitCell.checkerboard(),
            complex,
            0.5,
            link -> link.heading() == Direction.EAST ? 2 : 3),
        4);
  }

  @Property(seed = "4", tries = 4)
  void soTheyDoForASymmetricTensor(
      @ForAll long seed, @ForAll boolean complex, @ForAll @IntRange(min = 3, max = 4) int d) {
    Ipeps any =
        Generators.state(
            new SplittableRandom(seed), UnitCell.rectangle(1, 1), complex, 0.7, link -> d);
    assertBothSidesLeaveLittleError(
        "c4v", any.withTensors(List.of(SquareSymmetry.partOf(any.tensor(0)))), d * d);
  }
}
