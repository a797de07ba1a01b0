package org.jpeps.api.tensor;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.NumericalException;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.decomposition.MatrixDecomposition;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.GenericStore;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.scalar.ComplexNumber;

/** The pure-Java backend. */
final class OjAlgoBackend implements Backend {
  /** Creates the backend. */
  public OjAlgoBackend() {
    // Otherwise ojAlgo greets on standard output, which is for results.
    System.setProperty("shut.up.ojAlgo", "true");
  }

  @Override
  public String name() {
    return "ojAlgo";
  }

  @Override
  public void multiply(MatrixProducts products) {
    OjAlgoProducts.multiply(products);
  }

  @Override
  public Svd svd(Tensor matrix) {
    // ojAlgo's thresholds for "zero" are absolute, so it gets matrices of norm 1.
    double scale = scaleOf(matrix);
    Tensor unit = matrix.times(1 / scale);
    Svd svd =
        matrix.isComplex()
            ? svd(SingularValue.C128.make(), complexStore(unit), true)
            : svd(SingularValue.R064.make(), realStore(unit), false);
    return new Svd(svd.u(), svd.values().map(value -> value * scale), svd.vh());
  }

  private static <N extends Comparable<N>> Svd svd(
      SingularValue<N> svd, MatrixStore<N> matrix, boolean complex) {
    decompose(svd, matrix);
    return new Svd(
        tensor(svd.getU(), complex),
        Spectrum.of(svd.getSingularValues().toRawCopy1D()),
        tensor(svd.getV(), complex).adjoint());
  }

  @Override
  public Qr qr(Tensor matrix) {
    double scale = scaleOf(matrix);
    Tensor unit = matrix.times(1 / scale);
    Qr qr =
        matrix.isComplex()
            ? qr(QR.C128.make(), complexStore(unit), true)
            : qr(QR.R064.make(), realStore(unit), false);
    return new Qr(qr.q(), qr.r().times(scale));
  }

  private static <N extends Comparable<N>> Qr qr(QR<N> qr, MatrixStore<N> matrix, boolean complex) {
    decompose(qr, matrix);
    return new Qr(tensor(qr.getQ(), complex), tensor(qr.getR(), complex));
  }

  @Override
  public Eigh eigh(Tensor hermitian) {
    double scale = scaleOf(hermitian);
    Tensor unit = hermitian.times(1 / scale);
    Eigh eigh =
        hermitian.isComplex()
            ? eigh(Eigenvalue.C128.make(true), complexStore(unit), true)
            : eigh(Eigenvalue.R064.make(true), realStore(unit), false);
    return new Eigh(eigh.values().map(value -> value * scale), eigh.vectors());
  }

  private static <N extends Comparable<N>> Eigh eigh(
      Eigenvalue<N> eigh, MatrixStore<N> matrix, boolean complex) {
    decompose(eigh, matrix);
    double[] values = eigh.getEigenvalues().toRawCopy1D();
    int[] descending =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -values[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    return new Eigh(
        Spectrum.of(Arrays.stream(descending).mapToDouble(i -> values[i]).toArray()),
        tensor(eigh.getV().columns(descending), complex));
  }

  @Override
  public List<Complex> eigenvalues(Tensor matrix) {
    double scale = scaleOf(matrix);
    return ShiftedQr.eigenvalues(matrix.times(1 / scale)).stream()
        .map(value -> value.times(scale))
        .toList();
  }

  /**
   * A complex system is solved in its real form, because ojAlgo's complex LU gives wrong results.
   */
  @Override
  public Tensor solve(Tensor matrix, Tensor rightHandSides) {
    int n = matrix.dimension(0);
    if (matrix.isComplex()) {
      Tensor both =
          solve(
              stacked(matrix).concat(1, stacked(matrix.times(Complex.I))), stacked(rightHandSides));
      return both.slice(0, 0, n).plus(both.slice(0, n, 2 * n).times(Complex.I));
    }
    double scale = scaleOf(matrix);
    LU<Double> lu = LU.R064.make();
    decompose(lu, realStore(matrix.times(1 / scale)));
    Tensor solution = tensor(lu.getSolution(realStore(rightHandSides)), false);
    if (!solution.isFinite()) {
      throw new NumericalException("the linear system " + matrix + " is singular");
    }
    return solution.times(1 / scale);
  }

  /** The real parts above the imaginary parts. */
  private static Tensor stacked(Tensor matrix) {
    return matrix.realPart().concat(0, matrix.times(Complex.I.conj()).realPart());
  }

  private static <N extends Comparable<N>> void decompose(
      MatrixDecomposition<N> decomposition, MatrixStore<N> matrix) {
    if (!decomposition.decompose(matrix)) {
      throw new NumericalException(
          "ojAlgo could not finish a " + decomposition.getClass().getSimpleName());
    }
  }

  private static double scaleOf(Tensor matrix) {
    double norm = matrix.norm();
    return norm > 0 ? norm : 1;
  }

  private static MatrixStore<Double> realStore(Tensor matrix) {
    return R064Store.wrap(matrix.transpose().toArray(), matrix.dimension(0));
  }

  private static MatrixStore<ComplexNumber> complexStore(Tensor matrix) {
    double[] byColumns = matrix.transpose().toArray();
    ComplexNumber[] numbers = new ComplexNumber[matrix.size()];
    Arrays.setAll(numbers, i -> ComplexNumber.of(byColumns[2 * i], byColumns[2 * i + 1]));
    return GenericStore.wrap(GenericStore.C128, numbers, matrix.dimension(0));
  }

  private static Tensor tensor(MatrixStore<?> store, boolean complex) {
    int rows = store.getRowDim();
    int columns = store.getColDim();
    double[] values = new double[rows * columns * (complex ? 2 : 1)];
    for (int at = 0; at < rows * columns; at++) {
      if (complex) {
        ComplexNumber number = (ComplexNumber) store.get(at / columns, at % columns);
        values[2 * at] = number.getReal();
        values[2 * at + 1] = number.getImaginary();
      } else {
        values[at] = store.doubleValue(at / columns, at % columns);
      }
    }
    return Tensor.of(complex, values, rows, columns);
  }
}
