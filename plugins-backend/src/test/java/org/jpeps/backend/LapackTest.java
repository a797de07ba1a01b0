package org.jpeps.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.jpeps.testkit.Contract.assertClose;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.jpeps.api.NumericalException;
import org.jpeps.api.Workers;
import org.jpeps.api.tensor.Backend;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.testkit.Generators;

class LapackTest {
  private final TensorAlgebra pureJava = new TensorAlgebra(Backend.pureJava(), new Workers(1));

  /** Called directly, the routines are those of the current build. */
  @BeforeProperty
  void needsARecentGlibc() {
    assumeFalse(Host.current().hasOldGlibc());
  }

  @Provide
  Arbitrary<Tensor> anyMatrices() {
    return Generators.matrices();
  }

  @Property(seed = "2")
  void bothBackendsAndEveryAlgorithmFindTheSameSpectra(@ForAll("anyMatrices") Tensor matrix) {
    Tensor gram = pureJava.multiply(matrix, matrix.adjoint());
    for (Lapack.Method method : Lapack.Method.values()) {
      Svd svd = Lapack.svd(matrix, method);
      assertThat(svd.values().toArray())
          .containsExactly(pureJava.svd(matrix).values().toArray(), within(1e-12 * matrix.norm()));
      assertClose(
          pureJava.multiply(svd.leftHalf(), svd.rightHalf()), matrix, 1e-12 * matrix.norm());
      assertThat(Lapack.eigh(gram, method).values().toArray())
          .containsExactly(pureJava.eigh(gram).values().toArray(), within(1e-12 * gram.norm()));
    }
  }

  @Example
  void aFailureThatLapackReportsLeadsToTheNextAlgorithm() {
    // LAPACKE answers a NaN with a negative info code.
    Tensor poisoned = Tensor.diagonal(1, Double.NaN);
    Svd svd =
        Attempts.inTurn(
            List.of(
                () -> Lapack.svd(poisoned, Lapack.Method.DIVIDE_AND_CONQUER),
                () -> Lapack.svd(Tensor.diagonal(1, 2), Lapack.Method.QR_ITERATION)));
    assertThat(svd.values().toArray()).containsExactly(2, 1);
  }

  @Example
  void whenEveryAlgorithmFailsTheErrorNamesThem() {
    Tensor poisoned = Tensor.diagonal(1, Double.NaN);
    assertThatThrownBy(
            () ->
                Attempts.inTurn(
                    List.of(
                        () -> Lapack.svd(poisoned, Lapack.Method.DIVIDE_AND_CONQUER),
                        () -> Lapack.svd(poisoned, Lapack.Method.QR_ITERATION))))
        .isInstanceOf(NumericalException.class)
        .hasMessageContainingAll("gesdd", "gesvd", "info = -");
  }

  @Example
  void aNanBehindAnInfoOfZeroIsAFailure() {
    assertThatThrownBy(
            () -> Lapack.check("gesdd", Tensor.identity(1), 0, new double[] {Double.NaN}))
        .isInstanceOf(NumericalException.class);
  }
}
