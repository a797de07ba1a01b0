package org.jpeps.runtime.internal.states;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Collections.nCopies;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;

/** Reads the tensors of a peps-torch file. Faults are {@link IllegalArgumentException}s. */
final class PepsTorchTensors {
  private static final long MAX_ELEMENTS = 1 << 24;
  private static final long MAX_ELEMENTS_IN_ALL = 1 << 26;

  /** Reading a tensor takes up to this many complex copies of it. */
  private static final int COPIES = 3;

  private static final Splitter WORDS = Splitter.onPattern("\\s+").omitEmptyStrings();

  private PepsTorchTensors() {}

  /** The site tensors by id, with their legs in the order up, left, down, right. */
  static Map<String, Tensor> read(JsonNode root) {
    Map<String, Tensor> byId = new LinkedHashMap<>();
    if (root.has("coeffs")) {
      JsonNode coeffs = root.get("coeffs");
      boolean oneSite = !coeffs.isEmpty() && coeffs.valueStream().allMatch(JsonNode::isTextual);
      List<Tensor> basis = basis(root, oneSite ? 1 : coeffs.size());
      if (oneSite) {
        put(byId, root.path("map").path(0), sum(coeffs, basis), root);
      } else {
        coeffs.forEach(site -> put(byId, site, sum(site.path("entries"), basis), root));
      }
    } else {
      checkSizes(root.path("sites").valueStream().map(PepsTorchTensors::shape).toList());
      root.path("sites").forEach(site -> put(byId, site, tensor(site, root), root));
    }
    checkArgument(!byId.isEmpty(), "it has neither sites nor coeffs");
    return byId;
  }

  private static void put(Map<String, Tensor> byId, JsonNode site, Tensor tensor, JsonNode root) {
    String id = JsonValues.id(site.path("siteId"));
    checkArgument(tensor.isFinite() && tensor.norm() > 0, "tensor '%s' is zero or not finite", id);
    int[] order =
        IntStream.concat(
                IntStream.of(0),
                root.path("aux_ind_seq")
                    .valueStream()
                    .mapToInt(leg -> JsonValues.whole(leg, "aux_ind_seq") + 1))
            .toArray();
    checkArgument(
        byId.put(id, order.length == 1 ? tensor : tensor.permute(order)) == null,
        "two tensors have the siteId '%s'",
        id);
  }

  /** The tensors that the coefficients multiply for some sites, in their order. */
  private static List<Tensor> basis(JsonNode root, int sites) {
    List<JsonNode> nodes =
        Stream.of("elem_tensors", "sym_tensors", "su2_tensors")
            .flatMap(key -> root.path(key).valueStream())
            .toList();
    Stream<JsonNode> sums = nodes.stream().limit(1).flatMap(any -> nCopies(sites, any).stream());
    checkSizes(Stream.concat(nodes.stream(), sums).map(PepsTorchTensors::shape).toList());
    Map<String, List<Tensor>> byIrrep = new TreeMap<>();
    List<Tensor> asListed = new ArrayList<>();
    for (JsonNode node : nodes) {
      Tensor tensor = tensor(node, root);
      asListed.add(tensor);
      checkArgument(
          Arrays.equals(tensor.shape(), asListed.get(0).shape()),
          "the tensors of its basis differ in their dimensions");
      String irrep = node.path("meta").path("pg").asText("none");
      byIrrep.computeIfAbsent(irrep, key -> new ArrayList<>()).add(tensor);
    }
    List<Tensor> real = byIrrep.get("A_1");
    List<Tensor> imaginary = byIrrep.get("A_2");
    if (real == null || imaginary == null) {
      return asListed;
    }
    checkArgument(
        byIrrep.size() == 2,
        "its basis mixes the irreps %s, and only A_1 + iA_2 has a known meaning",
        byIrrep.keySet());
    return Stream.concat(real.stream(), imaginary.stream().map(tensor -> tensor.times(Complex.I)))
        .toList();
  }

  private static Tensor sum(JsonNode coefficients, List<Tensor> basis) {
    checkArgument(!basis.isEmpty(), "it has coeffs, but no elem_tensors");
    Tensor sum = basis.get(0).times(0);
    for (JsonNode entry : coefficients) {
      List<String> words = WORDS.splitToList(entry.asText());
      checkArgument(
          words.size() == 2 || words.size() == 3,
          "'%s' is not an index and a value",
          entry.asText());
      int k = index(words.get(0), basis.size());
      sum = sum.plus(basis.get(k).times(value(words.subList(1, words.size()))));
    }
    return sum;
  }

  static Tensor tensor(JsonNode node, JsonNode root) {
    String format = node.path("format").asText(root.path("format").asText(""));
    checkArgument(!format.equalsIgnoreCase("abelian"), "its basis is abelian");
    String dtype = node.path("dtype").asText("float64").toLowerCase(Locale.ROOT);
    checkArgument(
        dtype.equals("float64") || dtype.equals("complex128"), "the dtype %s is unknown", dtype);
    int[] shape = shape(node);
    double[] values = new double[2 * Arrays.stream(shape).reduce(1, Math::multiplyExact)];
    if (format.equalsIgnoreCase("1D")) {
      JsonNode data = node.path("data");
      checkArgument(
          2 * data.size() == values.length,
          "%s numbers do not fill the dims %s",
          data.size(),
          Arrays.toString(shape));
      for (int i = 0; i < data.size(); i++) {
        store(values, i, JsonValues.complex(data.get(i).asText()));
      }
    } else {
      JsonNode entries = node.path("entries");
      checkArgument(
          !node.hasNonNull("numEntries")
              || JsonValues.whole(node.get("numEntries"), "numEntries") <= entries.size(),
          "a tensor has fewer entries than its numEntries");
      entries.forEach(entry -> storeEntry(values, shape, entry.asText()));
    }
    Tensor tensor = Tensor.of(true, values, shape);
    boolean real = tensor.minus(tensor.realPart()).norm() == 0;
    checkArgument(
        real || dtype.equals("complex128") || !tensor.isFinite(),
        "a float64 tensor has imaginary parts");
    return dtype.equals("float64") ? tensor.realPart() : tensor;
  }

  static int[] shape(JsonNode node) {
    Stream<Integer> dimensions =
        node.has("dims")
            ? node.get("dims").valueStream().map(size -> JsonValues.whole(size, "dims"))
            : Stream.of("physDim", "auxDim", "auxDim", "auxDim", "auxDim")
                .map(key -> JsonValues.whole(node.path(key), key));
    int[] shape = dimensions.mapToInt(Integer::intValue).toArray();
    checkArgument(
        shape.length == 5 && Arrays.stream(shape).allMatch(n -> n > 0),
        "a tensor has the dimensions %s",
        Arrays.toString(shape));
    checkSize(shape);
    return shape;
  }

  private static void checkSize(int[] shape) {
    checkArgument(
        elements(shape) <= MAX_ELEMENTS, "a tensor exceeds the limit of %s elements", MAX_ELEMENTS);
  }

  /** A file leaves out zeros, so its length does not bound what it declares. */
  static void checkSizes(List<int[]> shapes) {
    shapes.forEach(PepsTorchTensors::checkSize);
    DoubleSummaryStatistics sizes =
        shapes.stream().mapToDouble(PepsTorchTensors::elements).summaryStatistics();
    checkArgument(
        sizes.getSum() <= MAX_ELEMENTS_IN_ALL,
        "its %s tensors have %s elements together, which exceeds the limit of %s",
        shapes.size(),
        (long) sizes.getSum(),
        MAX_ELEMENTS_IN_ALL);
    checkArgument(
        2 * Double.BYTES * (sizes.getSum() + COPIES * sizes.getMax())
            <= Runtime.getRuntime().maxMemory(),
        "its %s elements exceed the memory of this process",
        (long) sizes.getSum());
  }

  private static double elements(int[] shape) {
    return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  private static void storeEntry(double[] values, int[] shape, String entry) {
    List<String> words = WORDS.splitToList(entry);
    checkArgument(
        words.size() == 6 || words.size() == 7, "'%s' is not five indices and a value", entry);
    int at = 0;
    for (int axis = 0; axis < 5; axis++) {
      at = at * shape[axis] + index(words.get(axis), shape[axis]);
    }
    store(values, at, value(words.subList(5, words.size())));
  }

  private static void store(double[] values, int at, Complex value) {
    values[2 * at] = value.re();
    values[2 * at + 1] = value.im();
  }

  private static int index(String word, int bound) {
    Integer index = Ints.tryParse(word);
    checkArgument(
        index != null && index >= 0 && index < bound, "'%s' is no index below %s", word, bound);
    return index;
  }

  /** A real part, and perhaps an imaginary one. */
  private static Complex value(List<String> parts) {
    return new Complex(
        JsonValues.real(parts.get(0)), parts.size() == 2 ? JsonValues.real(parts.get(1)) : 0);
  }
}
