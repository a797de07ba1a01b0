package org.jpeps.api.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.NumericalException;
import org.jpeps.api.Seed;
import org.jpeps.api.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TensorTest {
  private final TensorAlgebra algebra = new TensorAlgebra(Backend.pureJava(), new Workers(1));

  @Test
  void onlyRoundingIsDroppedFromTheImaginaryParts() {
    Tensor one = Tensor.identity(2);
    assertThat(one.times(new Complex(3, 1e-15)).realIfPossible().toArray())
        .containsExactly(3, 0, 0, 3);
    assertThat(one.times(new Complex(3, 1e-9)).realIfPossible().isComplex()).isTrue();
  }

  @Property(seed = "1")
  void permutingAndSlicingMoveEveryElementToItsPlace(@ForAll long seed, @ForAll boolean complex) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] shape = {random.nextInt(1, 4), random.nextInt(1, 40), random.nextInt(2, 40)};
    Tensor tensor = Tensor.random(random, complex, shape);
    Tensor turned = tensor.permute(2, 0, 1);
    Tensor swapped = tensor.permute(1, 0, 2);
    Tensor rejoined = tensor.slice(2, 0, 1).concat(2, tensor.slice(2, 1, shape[2]));
    for (int i = 0; i < shape[0]; i++) {
      for (int j = 0; j < shape[1]; j++) {
        for (int k = 0; k < shape[2]; k++) {
          assertThat(List.of(turned.get(k, i, j), swapped.get(j, i, k), rejoined.get(i, j, k)))
              .containsOnly(tensor.get(i, j, k));
        }
      }
    }
  }

  @Test
  void aTensorSharesNoArrayWithItsCaller() {
    double[] values = {1, 2};
    Tensor tensor = Tensor.real(values, 2);
    values[0] = 9;
    tensor.toArray()[1] = 9;
    tensor.shape()[0] = 9;
    assertThat(tensor.toArray()).containsExactly(1, 2);
    assertThat(tensor.shape()).containsExactly(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ab, bc | is not like",
        "ab, bc -> a | index c must join",
        "aa, bc -> bc | index a must join",
        "ab, cb -> ac | index b has dimensions 3 and 4",
        "abx, bc -> acx | abx is real[2, 3]"
      })
  void aFaultyDiagramIsNamed(String diagram, String message) {
    assertThatThrownBy(() -> algebra.contract(diagram, Tensor.zeros(2, 3), Tensor.zeros(3, 4)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aScratchTensorCannotOutliveItsScratch() {
    Tensor escaped;
    try (Scratch scratch = algebra.scratch()) {
      escaped = scratch.contract("ab -> ba", Tensor.identity(2));
    }
    assertThatThrownBy(escaped::norm).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aNanStopsADecomposition() {
    assertThatThrownBy(() -> algebra.svd(Tensor.diagonal(1, Double.NaN)))
        .isInstanceOf(NumericalException.class);
  }

  @Test
  void theExponentialOfAPauliMatrixIsARotation() {
    Tensor y = Tensor.real(new double[] {0, -1, 1, 0}, 2, 2).times(Complex.I);
    Tensor expected =
        Tensor.identity(2).times(Math.cos(0.3)).plus(y.times(new Complex(0, Math.sin(0.3))));
    assertThat(algebra.exp(y, new Complex(0, 0.3)).minus(expected).norm()).isLessThan(1e-14);
  }

  @Test
  void truncationKeepsOrDropsAGroupWhole() {
    Spectrum values = Spectrum.of(1, 0.5, 0.5, 0.5, 0.1, 1e-15);
    assertThat(
            IntStream.rangeClosed(1, 6).map(most -> new Truncation(most, 1e-12, 1e-6).rank(values)))
        .containsExactly(1, 1, 1, 4, 5, 5);
  }

  @Property(seed = "2", tries = 5)
  void arnoldiFindsLeadingEigenvaluesWithTheirMultiplicity(
      @ForAll long seed, @ForAll boolean complex) {
    int n = 90;
    double[] exact = IntStream.range(0, n).mapToDouble(i -> Math.pow(-0.7, (i + 1) / 2)).toArray();
    Tensor skew =
        Tensor.identity(n)
            .plus(Tensor.random(new SplittableRandom(seed), complex, n, n).times(0.05));
    Tensor matrix = algebra.solve(skew, skew.scaled(0, Spectrum.of(exact)));
    Arnoldi.Values found =
        new Arnoldi(algebra, new Workers(1), new Seed(1))
            .leading(row -> algebra.multiply(row, matrix), new int[] {1, n}, 4, 1e-10);
    assertThat(found.converged()).isTrue();
    assertThat(found.values().stream().mapToDouble(Complex::re).toArray())
        .containsExactly(Arrays.copyOf(exact, 4), within(1e-8));
  }
}
