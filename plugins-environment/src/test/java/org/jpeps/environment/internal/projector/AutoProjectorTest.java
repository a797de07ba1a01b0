package org.jpeps.environment.internal.projector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Gradients;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.Contract;
import org.jpeps.testkit.Generators;
import org.jpeps.testkit.KnownCases;

/** The default's shortcuts, at sizes from which it takes them, against sweeps that take none. */
class AutoProjectorTest {
  private static final UnitCell SINGLE = UnitCell.rectangle(1, 1);
  private static final Link LINK = new Link(0, Direction.EAST);

  /** A converged environment, with what it took. */
  private record Search(Components components, Environment environment, long operations) {
    static Search of(String scheme, int chi, String projector, Ipeps state) {
      Components components =
          Components.of(
              "environment { type = %s, chi = %d, tolerance = 1e-11 }, projector.type = %s"
                  .formatted(scheme, chi, projector));
      EnvironmentScheme.Solution found = components.get(EnvironmentScheme.class).converge(state);
      assertThat(found.convergence().converged()).isTrue();
      return new Search(components, found.environment(), components.algebra().flops());
    }

    Tensor density() {
      return components.get(Densities.class).of(environment, LINK);
    }

    Tensor gradient() {
      return SquareSymmetry.partOf(
          components
              .get(Gradients.class)
              .of(
                  components.get(EnvironmentScheme.class),
                  environment,
                  Map.of(LINK, KnownCases.exchange()),
                  1e-9,
                  Optional.empty())
              .tensors()
              .get(0));
    }
  }

  private static Ipeps symmetric(long seed, boolean complex) {
    Ipeps any = Generators.state(new SplittableRandom(seed), SINGLE, complex, 1, link -> 4);
    return any.withTensors(List.of(SquareSymmetry.partOf(any.tensor(0))));
  }

  @Property(seed = "5", tries = 3)
  void aSymmetricTensorHasTheSameDensitiesAndGradient(@ForAll long seed, @ForAll boolean complex) {
    Ipeps state = symmetric(seed, complex);
    int chi = complex ? 14 : 32;
    Search plain = Search.of("c4v", chi, "corners", state);
    Search quick = Search.of("c4v", chi, "auto", state);
    Contract.assertClose(quick.density(), plain.density(), 1e-9);

    Tensor expected = plain.gradient();
    Contract.assertClose(quick.gradient(), expected, 1e-6 * expected.norm());
  }

  @Example
  void aSearchOfManySweepsTakesFewerOperations() {
    Tensor twoLayers =
        Components.of("")
            .algebra()
            .contract(
                "suldr, tvmew -> (st)(uv)(lm)(de)(rw)",
                KnownCases.classicalIsing(SINGLE, 0.42).tensor(0),
                KnownCases.classicalIsing(SINGLE, 0.35).tensor(0));
    Ipeps state = Ipeps.of(SINGLE, List.of(twoLayers));
    assertThat(Search.of("c4v", 16, "auto", state).operations())
        .isLessThan(Search.of("c4v", 16, "corners", state).operations() / 2);
  }

  @Example
  void directionalMovesLeaveASymmetricTensorToTheSymmetricScheme() {
    Ipeps state = symmetric(1, false);
    Search plain = Search.of("ctm", 14, "corners", state);
    Search quick = Search.of("ctm", 14, "auto", state);
    Contract.assertClose(quick.density(), plain.density(), 1e-8);
    assertThat(quick.operations()).isLessThan(plain.operations() / 3);
  }

  @Property(seed = "5", tries = 2)
  void anyCellHasTheSameDensities(@ForAll long seed, @ForAll boolean complex) {
    Ipeps state =
        Generators.state(
            new SplittableRandom(seed), UnitCell.checkerboard(), complex, 0.7, link -> 4);
    int chi = complex ? 14 : 32;
    Contract.assertClose(
        Search.of("ctm", chi, "auto", state).density(),
        Search.of("ctm", chi, "corners", state).density(),
        1e-9);
  }
}
