package org.jpeps.reports.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jpeps.reports.internal.files.ResultView;

/** What plugins added to a result, under the keys that it lists. Only its shape is known here. */
final class Measured {
  private static final int MOST_OF_A_LIST = 8;
  private static final int MOST_OF_A_KEY = 64;
  private static final int MOST_ROWS = 200;

  /** A shorter list, such as a wave vector, reads better as text. */
  private static final int SHORTEST_CURVE = 3;

  private Measured() {}

  /** The numbers, by names such as {@code a.b[0].c}; of a long list only the first. */
  static Map<String, Double> numbers(ResultView result) {
    Map<String, Double> all = new LinkedHashMap<>();
    for (String key : result.texts("measured")) {
      Map<String, Double> own = new LinkedHashMap<>();
      collect(key, result.tree().path(key), own);
      all.putAll(own);
    }
    return all;
  }

  private static void collect(String name, JsonNode node, Map<String, Double> numbers) {
    if (node.isNumber() && numbers.size() < MOST_OF_A_KEY) {
      numbers.put(name, node.asDouble());
    }
    node.properties()
        .forEach(part -> collect(name + "." + part.getKey(), part.getValue(), numbers));
    for (int i = 0; node.isArray() && i < Math.min(node.size(), MOST_OF_A_LIST); i++) {
      collect(name + "[" + i + "]", node.get(i), numbers);
    }
  }

  /** Adds one table of all single values, then a curve or a table for each list. */
  static void add(Page page, ResultView result) {
    Map<String, JsonNode> parts = new LinkedHashMap<>();
    result.texts("measured").stream()
        .filter(key -> !SpectraPlots.draws(result, key))
        .forEach(key -> open(key, result.tree().path(key), parts));
    List<List<?>> scalars = new ArrayList<>(List.of(List.of("quantity", "value")));
    parts.forEach(
        (name, node) -> {
          if (!isCurve(node) && !isTable(node)) {
            scalars.add(List.of(name, shown(node)));
          }
        });
    page.tableIfFilled(scalars);
    parts.forEach(
        (name, node) -> {
          if (isCurve(node)) {
            page.plot(curve(name, node));
          } else if (isTable(node)) {
            table(page, name, node);
          }
        });
  }

  /** Takes objects apart, down to their values and lists, and drops what does not exist. */
  private static void open(String name, JsonNode node, Map<String, JsonNode> parts) {
    if (node.isObject()) {
      node.properties().forEach(part -> open(name + "." + part.getKey(), part.getValue(), parts));
    } else if (node.isArray() ? !node.isEmpty() : !node.isNull() && !node.isMissingNode()) {
      parts.put(name, node);
    }
  }

  private static boolean isCurve(JsonNode node) {
    return node.size() >= SHORTEST_CURVE
        && Streams.stream(node).allMatch(entry -> entry.isNumber() || entry.isNull());
  }

  private static boolean isTable(JsonNode node) {
    return Streams.stream(node).anyMatch(JsonNode::isContainerNode);
  }

  private static Plot curve(String name, JsonNode list) {
    return new Plot(
        name,
        name,
        Plot.Axis.linear("place in the list"),
        Plot.Axis.linear(name),
        List.of(
            Plot.Series.of(
                "",
                Plot.Style.CURVE,
                IntStream.range(0, list.size()).boxed().toList(),
                i -> i,
                i -> list.get(i).asDouble(Double.NaN))));
  }

  private static void table(Page page, String name, JsonNode list) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int i = 0; i < Math.min(list.size(), MOST_ROWS); i++) {
      Map<String, JsonNode> parts = new LinkedHashMap<>();
      if (list.get(i).isObject()) {
        list.get(i).properties().forEach(part -> open(part.getKey(), part.getValue(), parts));
      } else {
        open("value", list.get(i), parts);
      }
      Map<String, Object> row = new LinkedHashMap<>();
      parts.forEach((column, node) -> row.put(column, shown(node)));
      rows.add(row);
    }
    page.paragraph(
        list.size() > MOST_ROWS
            ? name + ", the first " + MOST_ROWS + " of " + list.size() + ":"
            : name + ":");
    page.records(rows);
  }

  private static String shown(JsonNode node) {
    if (node.isArray()) {
      return Streams.stream(node)
          .limit(MOST_OF_A_KEY)
          .map(Measured::shown)
          .collect(Collectors.joining(", ", "[", node.size() > MOST_OF_A_KEY ? ", …]" : "]"));
    }
    if (node.isFloatingPointNumber()) {
      return Page.shown(node.asDouble());
    }
    return node.isTextual() ? node.asText() : node.toString();
  }
}
