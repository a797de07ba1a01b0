package org.jpeps.api.internal.formula;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jpeps.api.tensor.Complex;

/** What a formula can compute from numbers that hold i. */
final class ComplexFunctions {
  /**
   * A part below this share of the whole is rounding, as the imaginary part of exp(iπx) is. It
   * would have no period.
   */
  private static final double ROUNDING = 1e-10;

  private static final ImmutableMap<String, UnaryOperator<Complex>> OF_ONE =
      ImmutableMap.of(
          "+",
          z -> z,
          "-",
          z -> z.times(-1),
          "exp",
          z -> withoutRounding(z.exp()),
          "abs",
          z -> Complex.of(z.abs()),
          "sqrt",
          z -> power(z, Complex.of(0.5)),
          Functions.DAGGER,
          Complex::conj);

  private static final ImmutableMap<String, BinaryOperator<Complex>> OF_TWO =
      ImmutableMap.of(
          "+",
          (a, b) -> withoutRounding(a.plus(b)),
          "-",
          (a, b) -> withoutRounding(a.minus(b)),
          "*",
          (a, b) -> withoutRounding(a.times(b)),
          Grammar.BESIDE,
          Complex::times,
          "/",
          (a, b) -> withoutRounding(a.times(b.inverse())),
          "^",
          ComplexFunctions::power);

  private ComplexFunctions() {}

  /** Empty if the function takes real numbers only. */
  static Optional<ComplexProfile> composed(String name, List<ComplexProfile> operands) {
    ComplexProfile first = operands.get(0);
    if (name.equals(Functions.IF)) {
      return Optional.of(
          (x, y, time) -> operands.get(first.at(x, y, time).abs() != 0 ? 1 : 2).at(x, y, time));
    }
    return operands.size() == 1
        ? Optional.ofNullable(OF_ONE.get(name))
            .map(function -> (x, y, time) -> function.apply(first.at(x, y, time)))
        : Optional.ofNullable(OF_TWO.get(name))
            .map(
                function ->
                    (x, y, time) ->
                        function.apply(first.at(x, y, time), operands.get(1).at(x, y, time)));
  }

  private static Complex power(Complex base, Complex exponent) {
    return base.abs() == 0
        ? Complex.of(Math.pow(0, exponent.re()))
        : withoutRounding(
            exponent
                .times(new Complex(Math.log(base.abs()), Math.atan2(base.im(), base.re())))
                .exp());
  }

  private static Complex withoutRounding(Complex z) {
    double least = ROUNDING * z.abs();
    return new Complex(
        Math.abs(z.re()) < least ? 0 : z.re(), Math.abs(z.im()) < least ? 0 : z.im());
  }
}
