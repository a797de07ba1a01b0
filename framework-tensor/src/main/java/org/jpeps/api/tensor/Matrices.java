package org.jpeps.api.tensor;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;

/** What only tensors with two indices can do. */
final class Matrices {
  private Matrices() {}

  static Tensor diagonal(double[] entries) {
    Tensor matrix = Tensor.zeros(entries.length, entries.length);
    for (int i = 0; i < entries.length; i++) {
      matrix.values()[i * entries.length + i] = entries[i];
    }
    return matrix;
  }

  static Tensor kron(Tensor slower, Tensor faster) {
    checkArgument(slower.rank() == 2 && faster.rank() == 2, "a Kronecker product needs matrices");
    checkArgument(
        !slower.varies() && !faster.varies(),
        "kron has no derivative: contract 'ab, cd -> (ac)(bd)'");
    Tensor first = faster.isComplex() ? slower.toComplex() : slower;
    Tensor second = slower.isComplex() ? faster.toComplex() : faster;
    Tensor product = new Tensor(first.entries().dense().kron(second.entries().dense()));
    return slower.hasCharges() || faster.hasCharges()
        ? Blocks.part(
            product,
            List.of(slower.leg(0).times(faster.leg(0)), slower.leg(1).times(faster.leg(1))),
            slower.charge().plus(faster.charge()))
        : product;
  }

  static Complex trace(Tensor matrix) {
    checkArgument(
        matrix.rank() == 2 && matrix.dimension(0) == matrix.dimension(1),
        "%s has no trace",
        matrix);
    Tensor all = matrix.constant().dense();
    Complex sum = Complex.of(0);
    for (int i = 0; i < matrix.dimension(0); i++) {
      sum = sum.plus(all.get(i, i));
    }
    return sum;
  }

  static Tensor overTrace(Tensor matrix) {
    Complex inverse = matrix.trace().inverse();
    Tensor unit = matrix.constant().times(inverse);
    int size = matrix.dimension(0);
    return matrix.derived(
        unit.entries(),
        bar -> bar.minus(Tensor.identity(size).times(unit.inner(bar))).times(inverse.conj()));
  }
}
