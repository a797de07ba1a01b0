package org.jpeps.update.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jpeps.api.NumericalException;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;
import org.jpeps.api.update.Chain;
import org.jpeps.api.update.Fit;
import org.jpeps.api.update.FitProblem;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.Generators;
import org.jpeps.update.internal.trotter.ChainSvd;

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
          int length = random.nextInt(2, 4);
          for (int i = 0; i < length; i++) {
            cores.add(
                Tensor.random(
                    random,
                    complex,
                    i == 0 ? 1 : 4,
                    random.nextInt(2, 5),
                    random.nextInt(2, 4),
                    i == length - 1 ? 1 : 4));
          }
          Chain target = new Chain(cores);
          int size = target.matrix(algebra).dimension(0);
          Tensor root =
              Tensor.random(random, complex, size, random.nextInt(3 * size / 4 + 1, 2 * size));
          return problem(root, target);
        });
  }

  private Problem problem(Tensor root, Chain target) {
    return new Problem(
        algebra.multiply(root, root.adjoint()),
        target.matrix(algebra),
        components.get(ChainSvd.class).split(target).chain());
  }

  private Fit.Result fit(Problem problem, int sweeps) {
    return fit(problem, sweeps, false);
  }

  private Fit.Result fit(Problem problem, int sweeps, boolean singlePrecision) {
    return components
        .get(Fit.class)
        .fit(
            new FitProblem(
                problem.norm(),
                problem.target(),
                problem.start(),
                new FitProblem.Limits(
                    new Truncation(2, 0, 0), sweeps, 1e-14, singlePrecision, any -> false),
                algebra));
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
      Fit.Result result = fit(problem, sweeps);
      double after = cost(problem, result.chain());
      assertThat(result.costs()).hasSize(sweeps + 1);
      assertThat(result.costs().get(sweeps)).isCloseTo(after, within(1e-12));
      assertThat(after).isLessThan(before);
      before = after;
    }
  }

  /** The norm lacks a quarter of its rank, as one does that has lost its negative part. */
  @Property(seed = "3", tries = 2)
  void steeringInSinglePrecisionReachesTheSameCost(@ForAll boolean complex) {
    SplittableRandom random = new SplittableRandom(3);
    Chain target =
        new Chain(
            List.of(
                Tensor.random(random, complex, 1, 6, 2, 4),
                Tensor.random(random, complex, 4, 9, 2, 4),
                Tensor.random(random, complex, 4, 8, 2, 1)));
    Problem problem = problem(Tensor.random(random, complex, 432, 324).normalized(), target);
    double exact = cost(problem, fit(problem, 8, false).chain());
    assertThat(cost(problem, fit(problem, 8, true).chain()))
        .isNotEqualTo(exact)
        .isCloseTo(exact, within(1e-6 * exact));
  }

  @Example
  void aNormThatIsNegativeOnTheStateIsAnError() {
    Tensor core = Tensor.real(new double[] {1, 2}, 1, 2, 1, 1);
    Chain chain = new Chain(List.of(core, core));
    Problem problem = new Problem(Tensor.diagonal(1, 0, 0, -1), chain.matrix(algebra), chain);
    assertThatThrownBy(() -> fit(problem, 1))
        .isInstanceOf(NumericalException.class)
        .hasMessageContainingAll("a norm of -15", "gauge");
  }

  /** Under a product of two metrics, the optimum is the truncated SVD of the weighted target. */
  @Property(seed = "2", tries = 10)
  void reachesTheKnownOptimumOfAProductMetric(@ForAll long seed, @ForAll boolean complex) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Tensor> roots =
        Stream.of(3, 4)
            .map(n -> Tensor.identity(n).plus(Tensor.random(random, complex, n, n).times(0.3)))
            .toList();
    Chain target =
        new Chain(
            List.of(
                Tensor.random(random, complex, 1, 3, 2, 5),
                Tensor.random(random, complex, 5, 4, 2, 1)));
    Problem problem = problem(roots.get(0).kron(roots.get(1)).adjoint(), target);
    Tensor weighted =
        target
            .transformed(roots, algebra)
            .matrix(algebra)
            .reshape(3, 4, 2, 2)
            .permute(0, 2, 1, 3)
            .reshape(6, 8);
    assertThat(cost(problem, fit(problem, 2000).chain()))
        .isCloseTo(
            new Truncation(2, 0, 0).discardedWeight(algebra.svd(weighted).values()), within(1e-9));
  }
}
