package org.jpeps.api.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.Workers;

/** On y = (a b)(c a), which is linear in b and c and quadratic in a. */
class PushforwardTest {
  private final Workers workers = new Workers(1);
  private final TensorAlgebra algebra = new TensorAlgebra(Backend.pureJava(), workers);

  private Tensor y(Tensor a, Tensor b, Tensor c, Tensor otherA) {
    return algebra.multiply(algebra.multiply(a, b), algebra.multiply(c, otherA));
  }

  private static Tensor one(Tensor changes, int which) {
    return changes.slice(0, which, which + 1).reshape(changes.dimension(1), changes.dimension(2));
  }

  @Property(seed = "1", tries = 16)
  void followsManyChangesToFirstAndMixedSecondOrder(
      @ForAll long seed, @ForAll boolean complex, @ForAll boolean complexChanges) {
    RandomGenerator random = new SplittableRandom(seed);
    Tensor a = Tensor.random(random, complex, 2, 3).variable();
    Tensor b = Tensor.random(random, complex, 3, 4).variable();
    Tensor c = Tensor.random(random, complex, 4, 2);
    Tensor da = Tensor.random(random, complexChanges, 5, 2, 3);
    Tensor db = Tensor.random(random, complexChanges, 2, 3, 4);
    Tensor closing = Tensor.random(random, complex, 2, 3);
    Tensor result = y(a, b, c, a);
    Pushforward alongA = new Pushforward(Map.of(a, da), algebra);
    Tensor mixed =
        alongA.mixedWith(new Pushforward(Map.of(b, db), algebra), result, closing).orElseThrow();
    for (int i = 0; i < 5; i++) {
      Tensor first = y(one(da, i), b, c, a).plus(y(a, b, c, one(da, i)));
      assertThat(one(alongA.of(result).orElseThrow(), i).minus(first).norm()).isLessThan(1e-13);
      assertThat(
              alongA
                  .slope(result, closing)
                  .orElseThrow()
                  .get(i)
                  .minus(closing.conj().inner(first))
                  .abs())
          .isLessThan(1e-13);
      for (int j = 0; j < 2; j++) {
        Tensor second = y(one(da, i), one(db, j), c, a).plus(y(a, one(db, j), c, one(da, i)));
        assertThat(mixed.get(i, j).minus(closing.conj().inner(second)).abs()).isLessThan(1e-13);
      }
    }
    assertThat(alongA.of(algebra.multiply(b, c))).isEmpty();
  }

  @Example
  void refusesAWayThatIsNoContraction() {
    Tensor x = Tensor.identity(2).variable();
    assertThatThrownBy(
            () -> new Pushforward(Map.of(x, Tensor.zeros(1, 2, 2)), algebra).of(x.normalized()))
        .hasMessageContaining("only contractions");
  }

  /**
   * The power method's fixed point is an eigenvector, whose derivative perturbation theory gives.
   */
  @Example
  void theAdjointEquationGivesFirstOrderPerturbationTheory() {
    Tensor matrix = Tensor.diagonal(1, 0.75, -0.5).variable();
    Tensor x = Tensor.real(new double[] {1, 0, 0}, 3).variable();
    for (AdjointEquation.Freedom freedom : AdjointEquation.Freedom.values()) {
      Tensor image = algebra.contract("ij, j -> i", matrix, x);
      AdjointEquation.Solution solved =
          new AdjointEquation(
                  List.of(x),
                  List.of(freedom == AdjointEquation.Freedom.PHASE ? image.normalized() : image),
                  List.of(matrix),
                  freedom,
                  workers)
              .solve(List.of(Tensor.real(new double[] {0, 1, 1}, 3)), Optional.empty(), 1e-12);
      assertThat(solved.converged()).isTrue();
      assertThat(solved.byParameters().get(0).toArray())
          .containsExactly(new double[] {0, 0, 0, 1 / 0.25, 0, 0, 1 / 1.5, 0, 0}, within(1e-11));
    }
  }
}
