package org.jpeps.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.Generators;

class AlsTest {
  private final Components components = Components.of("state.D = 2");
  private final TensorAlgebra algebra = components.algebra();

  record Problem(Tensor norm, Tensor target, Chain start) {}

  @Provide
  Arbitrary<Problem> problems() {
    return Generators.seeded(
        random -> {
          boolean complex = random.nextBoolean();
          List<Tensor> cores = new ArrayList<>();
          for (int i = random.nextInt(2, 4); i > 0; i--) {
            cores.add(Tensor.zeros(1, random.nextInt(2, 5), random.nextInt(2, 4), 1));
          }
          Chain like = new Chain(cores);
          int size = like.extent(1, 0, cores.size());
          Tensor root =
              Tensor.random(random, complex, size, random.nextInt(size / 2 + 1, 2 * size));
          Tensor target = Tensor.random(random, complex, size, like.extent(2, 0, cores.size()));
          return new Problem(
              algebra.multiply(root, root.adjoint()),
              target,
              components.get(ChainSplitter.class).split(target, like).chain());
        });
  }

  private Als.Result fit(Problem problem, int sweeps) {
    return new Als(algebra, new FitSettings(sweeps, 1e-14, FitSettings.Tensors.REDUCED))
        .fit(problem.norm(), problem.target(), problem.start());
  }

  private double cost(Problem problem, Chain chain) {
    Tensor residual = problem.target().minus(chain.matrix(algebra));
    return residual.inner(algebra.multiply(problem.norm(), residual)).re()
        / problem.target().inner(algebra.multiply(problem.norm(), problem.target())).re();
  }

  /** All five sweeps must be accepted, so the guard against a rise is not what passes this. */
  @Property(seed = "1", tries = 40)
  void everySweepLowersTheCost(@ForAll("problems") Problem problem) {
    double before = cost(problem, problem.start());
    for (int sweeps = 1; sweeps <= 5; sweeps++) {
      Als.Result result = fit(problem, sweeps);
      double after = cost(problem, result.chain());
      assertThat(result.costs()).hasSize(sweeps + 1);
      assertThat(result.costs().get(sweeps)).isCloseTo(after, within(1e-12));
      assertThat(after).isLessThan(before);
      before = after;
    }
  }

  /** Under a product of two metrics, the optimum is the truncated SVD of the weighted target. */
  @Property(seed = "2", tries = 10)
  void reachesTheKnownOptimumOfAProductMetric(@ForAll long seed, @ForAll boolean complex) {
    SplittableRandom random = new SplittableRandom(seed);
    Tensor root =
        Tensor.identity(3)
            .plus(Tensor.random(random, complex, 3, 3).times(0.3))
            .kron(Tensor.identity(4).plus(Tensor.random(random, complex, 4, 4).times(0.3)));
    Tensor target = Tensor.random(random, complex, 12, 4);
    Chain like = new Chain(List.of(Tensor.zeros(1, 3, 2, 1), Tensor.zeros(1, 4, 2, 1)));
    ChainSplitter splitter = components.get(ChainSplitter.class);
    Problem problem =
        new Problem(
            algebra.multiply(root.adjoint(), root), target, splitter.split(target, like).chain());
    assertThat(cost(problem, fit(problem, 2000).chain()))
        .isCloseTo(
            splitter.split(algebra.multiply(root, target), like).discardedWeight(), within(1e-9));
  }
}
