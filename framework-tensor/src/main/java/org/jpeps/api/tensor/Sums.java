package org.jpeps.api.tensor;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jpeps.api.NumericalException;
import org.jpeps.api.internal.dense.Elements;
import org.jpeps.api.internal.dense.Shapes;

/** Sums and inner products of tensors, of either number type and with charges or without. */
final class Sums {
  private Sums() {}

  static Tensor plusMultiple(Tensor first, double factor, Tensor second) {
    checkArgument(first.hasShapeOf(second), "cannot add %s and %s", first, second);
    if (first.isComplex() != second.isComplex()) {
      return plusMultiple(first.toComplex(), factor, second.toComplex());
    }
    if (first.hasCharges() != second.hasCharges()) {
      return plusMultiple(Blocks.whole(first, second), factor, Blocks.whole(second, first));
    }
    return first.derived(
        first
            .like(first.isComplex(), Elements.sum(first.values(), factor, second.values()))
            .entries(),
        bar -> bar,
        second,
        bar -> factor == 1 ? bar : bar.times(factor));
  }

  /** The direct sum along one index. */
  static Tensor concat(Tensor first, int axis, Tensor second) {
    if (first.isComplex() != second.isComplex()) {
      return concat(first.toComplex(), axis, second.toComplex());
    }
    checkArgument(
        first.hasCharges() == second.hasCharges()
            && Arrays.equals(
                Shapes.with(first.shape(), axis, second.dimension(axis)), second.shape()),
        "cannot join %s and %s",
        first,
        second);
    int joint = first.dimension(axis);
    return first.derived(
        first.entries().joined(axis, second.entries()),
        bar -> bar.slice(axis, 0, joint),
        second,
        bar -> bar.slice(axis, joint, bar.dimension(axis)));
  }

  static Tensor padded(Tensor tensor, int axis, int dimension) {
    if (dimension == tensor.dimension(axis)) {
      return tensor;
    }
    List<Leg> legs = new ArrayList<>(tensor.legs());
    legs.set(axis, Leg.plain(dimension - tensor.dimension(axis)));
    return concat(tensor, axis, Blocks.zeros(legs, tensor.charge()));
  }

  /** The sum of the products of their elements. */
  static Complex inner(Tensor first, Tensor second) {
    checkArgument(first.hasShapeOf(second), "no inner product of %s and %s", first, second);
    if (first.hasCharges() != second.hasCharges()) {
      return inner(first.partLike(second), second.partLike(first));
    }
    if (!first.isComplex() && !second.isComplex()) {
      return Complex.of(Elements.dot(first.values(), second.values()));
    }
    double[] left = first.toComplex().values();
    double[] right = second.toComplex().values();
    return new Complex(Elements.dot(left, right), Elements.imaginaryInner(left, right));
  }

  static Tensor normalized(Tensor tensor) {
    double norm = tensor.norm();
    if (norm == 0 || !Double.isFinite(norm)) {
      throw new NumericalException("cannot normalise " + tensor + ": its norm is " + norm);
    }
    Tensor unit = tensor.constant().times(1 / norm);
    return tensor.derived(
        unit.entries(), bar -> bar.plusMultiple(-unit.inner(bar).re(), unit).times(1 / norm));
  }
}
