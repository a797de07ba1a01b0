package org.jpeps.api.tensor;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * F = U f(s) V† for A = U s V† and f(s) = s^p. With E = U† dA V, its first-order change is
 *
 * <pre>
 *   dF = U [ ½(E + E†) ∘ (fᵢ − fⱼ)/(sᵢ − sⱼ) + ½(E − E†) ∘ (fᵢ + fⱼ)/(sᵢ + sⱼ) ] V†
 *        + (1 − UU†) dA V (f/s) V† + U (f/s) U† dA (1 − VV†)
 * </pre>
 *
 * which stays finite where singular values are equal (Noferini, SIAM J. Matrix Anal. Appl. 38, 434
 * (2017)).
 */
record SingularValuePower(TensorAlgebra algebra, double exponent) {
  /** Smaller singular values are rounding, which a root would amplify. */
  private static final double ROUNDING = 1e-14;

  /** Values this close are taken as equal, and their difference quotient as a derivative. */
  private static final double EQUAL = 1e-6;

  Tensor of(Tensor matrix) {
    Svd all = algebra.svd(matrix.constant());
    Svd svd = all.leading(Math.max(1, all.values().rank(ROUNDING)));
    Tensor value = algebra.multiply(svd.u().scaled(1, svd.values().map(this::power)), svd.vh());
    return matrix.varies() ? value.plus(change(svd, matrix.variation())) : value;
  }

  private Tensor change(Svd svd, Tensor variation) {
    Tensor onU = algebra.multiply(svd.u().adjoint(), variation);
    Tensor onV = algebra.multiply(variation, svd.vh().adjoint());
    Tensor within = algebra.multiply(onU, svd.vh().adjoint());
    Tensor mixed =
        within
            .plus(within.adjoint())
            .entrywise(table(svd.values(), this::differenceQuotient))
            .plus(
                within
                    .minus(within.adjoint())
                    .entrywise(table(svd.values(), (a, b) -> (power(a) + power(b)) / (a + b))))
            .times(0.5);
    Spectrum ratios = svd.values().map(value -> power(value) / value);
    Tensor left = onV.minus(algebra.multiply(svd.u(), within)).scaled(1, ratios);
    Tensor right = onU.minus(algebra.multiply(within, svd.vh())).scaled(0, ratios);
    return algebra
        .multiply(left.plus(algebra.multiply(svd.u(), mixed)), svd.vh())
        .plus(algebra.multiply(svd.u(), right));
  }

  private double power(double value) {
    return Math.pow(value, exponent);
  }

  private double differenceQuotient(double a, double b) {
    return Math.abs(a - b) < EQUAL * a
        ? exponent * Math.pow((a + b) / 2, exponent - 1)
        : (power(a) - power(b)) / (a - b);
  }

  private static Tensor table(Spectrum values, DoubleBinaryOperator entry) {
    int size = values.size();
    double[] entries = new double[size * size];
    Arrays.setAll(entries, i -> entry.applyAsDouble(values.get(i / size), values.get(i % size)));
    return Tensor.real(entries, size, size);
  }
}
