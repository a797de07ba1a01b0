package org.jpeps.api.tensor;

import org.jpeps.api.tensor.MatrixProducts.Matrices;
import org.ojalgo.matrix.store.R064Store;

/**
 * Matrix products in ojAlgo. A complex product is four real ones, which is many times faster than
 * ojAlgo's matrices of boxed complex numbers.
 */
final class OjAlgoProducts {
  private OjAlgoProducts() {}

  static void multiply(MatrixProducts products) {
    int width = products.complex() ? 2 : 1;
    for (int product = 0; product < products.count(); product++) {
      R064Store leftRe = read(products.left(), product, width, 0);
      R064Store rightRe = read(products.right(), product, width, 0);
      R064Store re = times(leftRe, rightRe);
      if (products.complex()) {
        R064Store leftIm = read(products.left(), product, width, 1);
        R064Store rightIm = read(products.right(), product, width, 1);
        R064Store im = times(leftRe, rightIm);
        times(leftIm, rightRe).axpy(1, im);
        times(leftIm, rightIm).axpy(-1, re);
        write(im.data, products.result(), product, width, 1);
      }
      write(re.data, products.result(), product, width, 0);
    }
  }

  private static R064Store times(R064Store left, R064Store right) {
    R064Store result = R064Store.FACTORY.make(left.getRowDim(), right.getColDim());
    result.fillByMultiplying(left, right);
    return result;
  }

  /** The real parts (0) or imaginary parts (1) of one matrix of a batch. */
  private static R064Store read(Matrices matrices, int product, int width, int part) {
    R064Store store = R064Store.FACTORY.make(matrices.rows(), matrices.columns());
    int rowStep = width * (matrices.transposed() ? 1 : matrices.leadingDimension());
    int columnStep = width * (matrices.transposed() ? matrices.leadingDimension() : 1);
    for (int column = 0; column < matrices.columns(); column++) {
      int start = matrices.start(product) + part + column * columnStep;
      for (int row = 0; row < matrices.rows(); row++) {
        store.data[column * matrices.rows() + row] = matrices.memory().get(start + row * rowStep);
      }
    }
    return store;
  }

  private static void write(double[] byColumns, Matrices target, int product, int width, int part) {
    for (int row = 0; row < target.rows(); row++) {
      int start = target.start(product) + part + row * width * target.leadingDimension();
      for (int column = 0; column < target.columns(); column++) {
        target.memory().put(start + column * width, byColumns[column * target.rows() + row]);
      }
    }
  }
}
