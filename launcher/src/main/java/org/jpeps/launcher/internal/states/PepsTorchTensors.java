package org.jpeps.launcher.internal.states;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;

/** Reads the tensors of a peps-torch file. Faults are {@link IllegalArgumentException}s. */
final class PepsTorchTensors {
  private static final long MAX_ELEMENTS = 1 << 24;
  private static final String REAL = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?";
  private static final Pattern PYTHON_COMPLEX =
      Pattern.compile("\\(?(?:([+-]?" + REAL + ")(?=[+-]))?([+-]?" + REAL + ")j\\)?");
  private static final Splitter WORDS = Splitter.onPattern("\\s+").omitEmptyStrings();

  private PepsTorchTensors() {}

  /** The site tensors by id, with their legs in the order up, left, down, right. */
  static Map<String, Tensor> read(JsonNode root) {
    Map<String, Tensor> byId = new LinkedHashMap<>();
    if (root.has("coeffs")) {
      List<Tensor> basis =
          Stream.of("elem_tensors", "sym_tensors", "su2_tensors")
              .flatMap(key -> root.path(key).valueStream())
              .map(node -> tensor(node, root))
              .toList();
      root.get("coeffs").forEach(site -> put(byId, site, sum(site, basis), root));
    } else {
      root.path("sites").forEach(site -> put(byId, site, tensor(site, root), root));
    }
    checkArgument(!byId.isEmpty(), "it has neither sites nor coeffs");
    return byId;
  }

  private static void put(Map<String, Tensor> byId, JsonNode site, Tensor tensor, JsonNode root) {
    String id = site.path("siteId").asText();
    checkArgument(tensor.isFinite() && tensor.norm() > 0, "tensor '%s' is zero or not finite", id);
    int[] order =
        IntStream.concat(
                IntStream.of(0),
                root.path("aux_ind_seq").valueStream().mapToInt(leg -> leg.asInt() + 1))
            .toArray();
    checkArgument(
        byId.put(id, order.length == 1 ? tensor : tensor.permute(order)) == null,
        "two tensors have the siteId '%s'",
        id);
  }

  private static Tensor sum(JsonNode site, List<Tensor> basis) {
    checkArgument(!basis.isEmpty(), "it has coeffs, but no elem_tensors");
    Tensor sum = basis.get(0).times(0);
    for (JsonNode entry : site.isTextual() ? List.of(site) : site.path("entries")) {
      List<String> words = WORDS.splitToList(entry.asText());
      checkArgument(
          words.size() == 2 || words.size() == 3,
          "'%s' is not an index and a value",
          entry.asText());
      int k = index(words.get(0), basis.size());
      sum =
          sum.plus(
              basis
                  .get(k)
                  .times(
                      new Complex(real(words.get(1)), words.size() == 3 ? real(words.get(2)) : 0)));
    }
    return sum;
  }

  private static Tensor tensor(JsonNode node, JsonNode root) {
    String format = node.path("format").asText(root.path("format").asText(""));
    checkArgument(!format.equalsIgnoreCase("abelian"), "its format is abelian");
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
        store(values, i, number(data.get(i).asText()));
      }
    } else {
      JsonNode entries = node.path("entries");
      checkArgument(
          node.path("numEntries").asInt(entries.size()) <= entries.size(),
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

  private static int[] shape(JsonNode node) {
    int aux = node.path("auxDim").asInt();
    int[] shape =
        node.has("dims")
            ? node.get("dims").valueStream().mapToInt(JsonNode::asInt).toArray()
            : new int[] {node.path("physDim").asInt(), aux, aux, aux, aux};
    checkArgument(
        shape.length == 5 && Arrays.stream(shape).allMatch(n -> n > 0),
        "a tensor has the dimensions %s",
        Arrays.toString(shape));
    checkArgument(
        Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b) <= MAX_ELEMENTS,
        "a tensor exceeds the limit of %s elements",
        MAX_ELEMENTS);
    return shape;
  }

  private static void storeEntry(double[] values, int[] shape, String entry) {
    List<String> words = WORDS.splitToList(entry);
    checkArgument(
        words.size() == 6 || words.size() == 7, "'%s' is not five indices and a value", entry);
    int at = 0;
    for (int axis = 0; axis < 5; axis++) {
      at = at * shape[axis] + index(words.get(axis), shape[axis]);
    }
    store(values, at, new Complex(real(words.get(5)), words.size() == 7 ? real(words.get(6)) : 0));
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

  private static Complex number(String text) {
    Matcher complex = PYTHON_COMPLEX.matcher(text.strip());
    if (!complex.matches()) {
      return Complex.of(real(text.strip()));
    }
    return new Complex(
        complex.group(1) == null ? 0 : real(complex.group(1)), real(complex.group(2)));
  }

  private static double real(String word) {
    Double value = Doubles.tryParse(word.replace('−', '-'));
    checkArgument(value != null, "'%s' is not a number", word);
    return value;
  }
}
