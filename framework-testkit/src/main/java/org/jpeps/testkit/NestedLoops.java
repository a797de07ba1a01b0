package org.jpeps.testkit;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;

/** Contraction as its definition reads: one loop over every value of every index. */
final class NestedLoops {
  private NestedLoops() {}

  static Tensor contract(Generators.Network network) {
    return contract(network, values -> 1);
  }

  /** With a factor on each product, from the value of every letter. */
  static Tensor contract(Generators.Network network, ToIntFunction<int[]> factor) {
    int[] dimension = new int[128];
    for (int operand = 0; operand < network.inputs().size(); operand++) {
      String letters = network.inputs().get(operand);
      for (int axis = 0; axis < letters.length(); axis++) {
        dimension[letters.charAt(axis)] = network.operands().get(operand).dimension(axis);
      }
    }
    int[] letters = String.join("", network.inputs()).chars().distinct().toArray();
    int[] shape = network.output().chars().map(letter -> dimension[letter]).toArray();
    double[] sums = new double[2 * Arrays.stream(shape).reduce(1, Math::multiplyExact)];
    int total =
        Arrays.stream(letters).map(letter -> dimension[letter]).reduce(1, Math::multiplyExact);
    int[] value = new int[128];
    for (int count = 0; count < total; count++) {
      int rest = count;
      for (int letter : letters) {
        value[letter] = rest % dimension[letter];
        rest /= dimension[letter];
      }
      Complex product = Complex.of(factor.applyAsInt(value));
      for (int operand = 0; operand < network.inputs().size(); operand++) {
        String own = network.inputs().get(operand);
        int[] index = new int[own.length()];
        Arrays.setAll(index, axis -> value[own.charAt(axis)]);
        product = product.times(network.operands().get(operand).get(index));
      }
      int at = 0;
      for (int axis = 0; axis < shape.length; axis++) {
        at = at * shape[axis] + value[network.output().charAt(axis)];
      }
      sums[2 * at] += product.re();
      sums[2 * at + 1] += product.im();
    }
    return Tensor.of(true, sums, shape);
  }
}
