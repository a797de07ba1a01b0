package org.jpeps.api.tensor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jpeps.api.internal.dense.DenseArray;
import org.jpeps.api.internal.dense.Diagram;
import org.jpeps.api.internal.dense.Shapes;

/**
 * A contraction of a double layer at half the cost. The result has the {@link KetBraSigns} of its
 * edges, so an even and an odd value of its first index can be added before the contraction, and
 * parted after it:
 *
 * <pre>
 *   R[x, k, b, y] = (S[slot(x), k, b, y] + p_x p_y S[slot(x), b, k, y]) / 2
 * </pre>
 *
 * @param operands with the values added in the edge that has that index
 * @param first the signs of the result's first index
 * @param other those of its other link
 * @param otherAxis where that link is
 */
record SharedPasses(
    Diagram diagram, List<Tensor> operands, Spectrum first, Spectrum other, int otherAxis) {
  /**
   * Empty unless the diagram is a chain of real edges with signs, around kets and their own bras.
   */
  static Optional<SharedPasses> of(Diagram diagram, List<Tensor> given, double tolerance) {
    if (!IntStream.range(0, given.size())
        .allMatch(i -> isEdge(diagram.inputs().get(i)) || hasTwin(diagram, given, i))) {
      return Optional.empty();
    }
    List<Tensor> operands = new ArrayList<>(given);
    Optional<Spectrum> reached = Optional.empty();
    Spectrum first = Spectrum.ones(1);
    char link = diagram.output().charAt(0);
    int edges = 0;
    for (int at = holder(diagram, link, -1); at >= 0; at = holder(diagram, link, at)) {
      String letters = diagram.inputs().get(at);
      if (!isEdge(letters)) {
        return Optional.empty();
      }
      int[] order = asEdge(letters, link);
      Tensor edge = given.get(at).permute(order);
      Optional<KetBraSigns> signs = KetBraSigns.of(edge, reached, tolerance);
      if (signs.isEmpty()) {
        return Optional.empty();
      }
      // The derivative is that within the symmetry, and so must not be seen outside it.
      edge = edge.varies() ? signs.get().partOf(edge) : edge;
      if (edges++ == 0) {
        first = signs.get().first();
        edge = added(edge, slots(first));
      }
      if (edges == 1 || edge.varies()) {
        operands.set(at, edge.permute(Shapes.inverse(order)));
      }
      reached = Optional.of(signs.get().last());
      link = letters.charAt(order[3]);
    }
    return edges == diagram.inputs().stream().filter(SharedPasses::isEdge).count()
        ? Optional.of(
            new SharedPasses(
                diagram, operands, first, reached.orElseThrow(), diagram.output().indexOf(link)))
        : Optional.empty();
  }

  /** The true result, from that of the {@link #operands}. */
  Tensor parted(Tensor shared) {
    int[] slots = slots(first);
    int[] shape = shared.shape();
    int length = shared.size() / shape[0];
    int[] exchanged = new int[length];
    double[] signs = new double[length];
    describeRow(shape, exchanged, signs);
    double[] from = shared.values();
    double[] to = new double[slots.length * length];
    for (int x = 0; x < slots.length; x++) {
      addPart(from, slots[x] * length, to, x * length, first.get(x), exchanged, signs);
    }
    int[] whole = shape.clone();
    whole[0] = slots.length;
    return shared.derived(
        new DenseArray(whole, false, to),
        cotangent -> {
          double[] sum = new double[Shapes.doubles(shape, false)];
          for (int x = 0; x < slots.length; x++) {
            addPart(
                cotangent.values(),
                x * length,
                sum,
                slots[x] * length,
                first.get(x),
                exchanged,
                signs);
          }
          return new Tensor(new DenseArray(shape, false, sum));
        });
  }

  private static void addPart(
      double[] from,
      int source,
      double[] to,
      int target,
      double sign,
      int[] exchanged,
      double[] signs) {
    for (int j = 0; j < signs.length; j++) {
      to[target + j] += 0.5 * (from[source + j] + sign * signs[j] * from[source + exchanged[j]]);
    }
  }

  /** For each element after the first index: where the exchange takes it, and its link's sign. */
  private void describeRow(int[] shape, int[] exchanged, double[] signs) {
    String letters = diagram.output();
    int[] strides = new int[shape.length];
    strides[shape.length - 1] = 1;
    for (int axis = shape.length - 2; axis >= 0; axis--) {
      strides[axis] = strides[axis + 1] * shape[axis + 1];
    }
    signs[0] = 1;
    for (int axis = shape.length - 1; axis > 0; axis--) {
      int stride = strides[axis == otherAxis ? axis : letters.indexOf(twin(letters.charAt(axis)))];
      for (int value = shape[axis] - 1; value >= 0; value--) {
        double sign = axis == otherAxis ? other.get(value) : 1;
        for (int j = 0; j < strides[axis]; j++) {
          exchanged[value * strides[axis] + j] = exchanged[j] + value * stride;
          signs[value * strides[axis] + j] = signs[j] * sign;
        }
      }
    }
  }

  /** The n-th even value shares a slot with the n-th odd one. */
  private static int[] slots(Spectrum signs) {
    int[] counts = new int[2];
    return Arrays.stream(signs.toArray()).mapToInt(sign -> counts[sign > 0 ? 0 : 1]++).toArray();
  }

  private static Tensor added(Tensor edge, int[] slots) {
    int[] shape = edge.shape();
    int[] fewer = shape.clone();
    fewer[0] = Arrays.stream(slots).max().orElseThrow() + 1;
    int length = edge.size() / shape[0];
    double[] from = edge.values();
    double[] sums = new double[fewer[0] * length];
    for (int x = 0; x < slots.length; x++) {
      for (int j = 0; j < length; j++) {
        sums[slots[x] * length + j] += from[x * length + j];
      }
    }
    return edge.derived(
        new DenseArray(fewer, false, sums),
        cotangent -> {
          double[] spread = new double[slots.length * length];
          for (int x = 0; x < slots.length; x++) {
            System.arraycopy(cotangent.values(), slots[x] * length, spread, x * length, length);
          }
          return new Tensor(new DenseArray(shape, false, spread));
        });
  }

  /** The operand, other than one, that has an index; −1 if there is none. */
  private static int holder(Diagram diagram, char letter, int other) {
    return IntStream.range(0, diagram.inputs().size())
        .filter(i -> i != other && diagram.inputs().get(i).indexOf(letter) >= 0)
        .findFirst()
        .orElse(-1);
  }

  /** Two links, and a ket's leg with its bra's. */
  private static boolean isEdge(String letters) {
    return letters.length() == 4 && paired(letters).length == 2;
  }

  private static int[] paired(String letters) {
    return IntStream.range(0, letters.length())
        .filter(i -> letters.indexOf(twin(letters.charAt(i))) >= 0)
        .toArray();
  }

  /** The order of the axes that gives (link, ket, bra, other link). */
  private static int[] asEdge(String letters, char link) {
    int[] pair = paired(letters);
    int from = letters.indexOf(link);
    return new int[] {from, pair[0], pair[1], 6 - from - pair[0] - pair[1]};
  }

  /** Whether the same tensor stands in the other layer, with each index shared or its twin. */
  private static boolean hasTwin(Diagram diagram, List<Tensor> operands, int own) {
    return IntStream.range(0, operands.size())
        .anyMatch(
            i ->
                i != own
                    && operands.get(i).equals(operands.get(own))
                    && diagram.inputs().get(i).equalsIgnoreCase(diagram.inputs().get(own)));
  }

  private static char twin(char letter) {
    return Character.isUpperCase(letter)
        ? Character.toLowerCase(letter)
        : Character.toUpperCase(letter);
  }
}
