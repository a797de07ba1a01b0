package org.jpeps.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jpeps.api.NumericalException;
import org.jpeps.api.tensor.Backend;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.testkit.BackendContract;
import org.jpeps.testkit.Generators;

class OpenBlasBackendTest extends BackendContract {
  private final TensorAlgebra pureJava = new TensorAlgebra(Backend.pureJava());

  OpenBlasBackendTest() {
    super("backend.type = openblas");
  }

  @Provide
  Arbitrary<Tensor> anyMatrices() {
    return Generators.matrices();
  }

  @Provide
  Arbitrary<Generators.Network> anyNetworks() {
    return Generators.networks();
  }

  @Example
  void theNativeLibraryLoads() {
    assertThat(components().get(Backend.class).name()).isEqualTo("OpenBLAS");
  }

  @Property(seed = "1")
  void bothBackendsContractAlike(@ForAll("anyNetworks") Generators.Network network) {
    Tensor[] operands = network.operands().toArray(Tensor[]::new);
    Tensor expected = pureJava.contract(network.diagram(), operands);
    assertClose(
        algebra().contract(network.diagram(), operands), expected, 1e-12 * (1 + expected.norm()));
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

  @Example
  void withoutNativeFilesThePureJavaBackendSteps() {
    Backend backend =
        OpenBlasOrFallback.loadOrFallBack(
            () -> {
              throw new UnsatisfiedLinkError("no jniopenblas");
            });
    assertThat(backend.name()).isEqualTo("ojAlgo");
  }
}
