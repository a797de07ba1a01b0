package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Methods from the literature as a user's jar has them, and names that the built-in ones share. */
class UsersPartsTest {
  private static final String SOURCE =
      """
      import com.google.inject.Inject;
      import java.util.*;
      import java.util.function.*;
      import org.jpeps.api.decomposition.*;
      import org.jpeps.api.environment.*;
      import org.jpeps.api.plugin.*;
      import org.jpeps.api.state.*;
      import org.jpeps.api.tensor.*;
      import org.jpeps.api.update.*;
      public class Mine extends PluginModule {
        protected void configure() {
          register(Kind.OPTIMISER, "cg", Adam.class, Rate.class, "");
          register(Kind.FIT, "fet", Plain.class, "");
          register(Kind.PROJECTOR, "own-svd", OwnSvd.class, "");
          register(Kind.UPDATE, "halved", Halved.class, "");
        }
        record Rate(double rate) {}
        /** Adam with one second moment for all entries. */
        static class Adam implements Optimiser {
          @Inject Rate rate;
          public boolean searchesLine() { return false; }
          public Tensor step(Tensor g, UnaryOperator<Tensor> p, List<Tensor> memory) {
            List<Tensor> moments = remembering(memory, g, g, g);
            return moments.get(0).times(-rate.rate() / Math.sqrt(moments.get(1).norm()));
          }
          public List<Tensor> remembering(List<Tensor> memory, Tensor step, Tensor g, Tensor next) {
            Tensor square = Tensor.identity(1).times(g.norm() * g.norm());
            return memory.isEmpty() ? List.of(g, square) : List.of(
                memory.get(0).times(0.7).plusMultiple(0.3, g), memory.get(1).times(0.99).plusMultiple(0.01, square));
          }
        }
        static class Plain implements Fit {
          public Result fit(FitProblem problem) { return problem.result(problem.start()); }
        }
        /** The oblique projectors by a whole SVD, with no help from the cut. */
        static class OwnSvd implements Projector {
          @Inject TensorAlgebra algebra;
          public boolean isDifferentiable() { return false; }
          public Projection at(Cut cut) {
            CornerPair west = cut.west();
            Svd all = algebra.svd(algebra.contract("cn, cs -> ns", west.north(), west.south()));
            Svd svd = cut.truncation().apply(all);
            Spectrum roots = svd.values().sqrt().pseudoInverse(0);
            return new Projection(
                algebra.contract("ks, cs -> kc", Bras.ofMatrix(svd.vh()), west.south()).scaled(0, roots),
                algebra.contract("nk, cn -> kc", Bras.ofMatrix(svd.u()), west.north()).scaled(0, roots),
                svd.values(), cut.truncation().discardedWeight(all.values()), Optional.empty());
          }
        }
        /** Each step as two of the simple update. */
        static class Halved implements Update {
          final Update inner;
          @Inject Halved(Plugins plugins) { inner = plugins.create(Kind.UPDATE, "type = simple"); }
          public Environment start(Ipeps state) { return inner.start(state); }
          public Environment step(Environment current, Step step) {
            for (int half = 1; half <= 2; half++) {
              current = inner.step(current, new Step(step.hamiltonian(), step.exponent().times(0.5), 2, half));
            }
            return current;
          }
        }
      }
      """;

  private static final String HEISENBERG =
      "model.type = heisenberg, state { D = 2, initial.order = neel }, environment.chi = 8\n";

  @TempDir static Path classes;
  @TempDir Path folder;

  @BeforeAll
  static void compile() {
    PluginJar.compile(classes, SOURCE);
  }

  private Cli.Ended run(Cli cli, String config) throws IOException {
    return cli.run(
        HEISENBERG + config,
        "--plugins",
        PluginJar.write(
            folder.resolve("mine.jar"),
            classes,
            Map.of("reference.conf", "optimiser.cg.rate = 0.02")));
  }

  private double energy(String config) throws IOException {
    Cli cli = new Cli(folder);
    assertThat(run(cli, config).exit()).isZero();
    return cli.result().get("energyPerSite").asDouble();
  }

  private static double builtIn(String config) {
    return new Jpeps().run(HEISENBERG + config).result().energyPerSite();
  }

  /**
   * The built-in {@code cg} has no option {@code rate}, and the built-in {@code fet} has defaults.
   */
  @Test
  void aUsersPluginReplacesANewerBuiltInOfItsNameAndItsDefaults() throws IOException {
    Cli cli = new Cli(folder);
    Cli.Ended ended =
        run(cli, "fit.type = fet, optimiser.type = cg, evolution { tau = 0.05, steps = 4 }");
    assertThat(ended.err())
        .contains("The fit plugin 'fet' of", "mine.jar takes the place of the built-in one");
    assertThat(cli.read("config.conf")).contains("rate=0.02");
    assertThat(cli.result().get("energyPerSite").asDouble())
        .isEqualTo(builtIn("fit.max-sweeps = 0, evolution { tau = 0.05, steps = 4 }"));
  }

  @Test
  void anOptimiserWithoutALineSearchFindsTheMinimum() throws IOException {
    assertThat(
            energy(
                "update.type = variational, optimiser.type = cg, environment.type = c4v, state.initial.order = auto, evolution.steps = 100"))
        .isCloseTo(-0.66023, within(2e-5));
  }

  @Test
  void aProjectorWithItsOwnSvdAgreesAndIsRefusedForGradients() throws IOException {
    String config = "state.symmetry = Sz, evolution { tau = 0.05, steps = 4 }\n";
    assertThat(energy(config + "projector.type = own-svd"))
        .isCloseTo(builtIn(config), within(1e-8));
    assertThat(run(new Cli(folder), "projector.type = own-svd, update.type = variational").err())
        .contains("has a projector without a derivative");
  }

  @Test
  void anUpdateBuildsOnAnotherByName() throws IOException {
    assertThat(energy("update.type = halved, evolution { tau = 0.2, steps = 3 }"))
        .isCloseTo(
            builtIn("update.type = simple, evolution { tau = 0.1, steps = 6 }"), within(1e-12));
  }
}
