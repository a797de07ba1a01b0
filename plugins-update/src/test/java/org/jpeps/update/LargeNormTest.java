package org.jpeps.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.NormTensor;
import org.jpeps.testkit.Components;

/**
 * A large norm matrix that is positive is never decomposed, and must give what its spectrum would.
 */
class LargeNormTest {
  private final TensorAlgebra algebra = Components.of("").algebra();

  @Property(seed = "1", tries = 2)
  void itsConditionNumberIsThatOfItsSpectrumInAnyBasis(@ForAll long seed, @ForAll boolean complex) {
    RandomGenerator random = new SplittableRandom(seed);
    Tensor root = Tensor.random(random, complex, 420, 430);
    NormTensor norm = new NormTensor(algebra, algebra.multiply(root, root.adjoint()), 6, 10, 7);
    NormTensor gauged =
        norm.positiveApproximant()
            .substituted(
                Stream.of(6, 10, 7)
                    .map(
                        size ->
                            Tensor.random(random, complex, size, size)
                                .plusMultiple(3, Tensor.identity(size)))
                    .toList());

    for (NormTensor each : List.of(norm, gauged)) {
      assertThat(each.negativeWeight()).isZero();
      assertThat(each.conditionNumber())
          .isCloseTo(algebra.eighValues(each.matrix()).conditionNumber(), withinPercentage(0.1));
    }
  }

  @Property(seed = "1", tries = 4)
  void itsPartialTracesAreThoseOfItsRoot(@ForAll long seed, @ForAll boolean complex) {
    Tensor root = Tensor.random(new SplittableRandom(seed), complex, 3, 5, 4, 7);
    NormTensor norm =
        new NormTensor(
            algebra, algebra.contract("abck, ABCk -> (abc)(ABC)", root, root.conj()), 3, 5, 4);
    List<String> diagrams = List.of("abck, Abck -> aA", "abck, aBck -> bB", "abck, abCk -> cC");
    for (int leg = 0; leg < 3; leg++) {
      Tensor expected = algebra.contract(diagrams.get(leg), root, root.conj());
      assertThat(norm.partialTrace(leg).minus(expected).norm()).isLessThan(1e-13 * expected.norm());
    }
  }
}
