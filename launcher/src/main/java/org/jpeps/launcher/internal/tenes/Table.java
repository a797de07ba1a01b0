package org.jpeps.launcher.internal.tenes;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import com.google.common.base.Ascii;
import com.google.common.collect.Sets;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jpeps.api.BadInputException;

/**
 * One TOML table, whose keys ignore case. It remembers which were read, and what was said of them.
 */
final class Table {
  private final String path;
  private final Map<String, Map.Entry<String, JsonNode>> entries = new LinkedHashMap<>();
  private final Set<String> read = new HashSet<>();
  private final Map<String, Table> tables = new LinkedHashMap<>();
  private final List<String> notes;

  private Table(String path, JsonNode node, List<String> notes) {
    this.path = path;
    this.notes = notes;
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      if (entries.put(Ascii.toLowerCase(entry.getKey()), entry) != null) {
        throw refusal(entry.getKey(), "is given twice: the case of a key does not matter");
      }
    }
  }

  static Table parse(String toml) {
    try {
      return new Table("", new TomlMapper().readTree(toml), new ArrayList<>());
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          (e.getLocation() == null ? "" : "line " + e.getLocation().getLineNr() + ": ")
              + "this is not TOML: "
              + e.getOriginalMessage());
    } catch (NumberFormatException | DateTimeException e) {
      throw new BadInputException("this is not TOML: " + e.getMessage());
    }
  }

  /** In lower case. */
  Set<String> keys() {
    return entries.keySet();
  }

  boolean has(String key) {
    return entries.containsKey(key);
  }

  /** An empty one if it is missing. */
  Table table(String key) {
    JsonNode node =
        value(key, JsonNode::isObject, "a table").orElse(JsonNodeFactory.instance.objectNode());
    return tables.computeIfAbsent(key, any -> new Table(name(key) + ".", node, notes));
  }

  Table requiredTable(String key) {
    require(key);
    return table(key);
  }

  void require(String key) {
    if (!has(key)) {
      throw refusal(key, "is required");
    }
  }

  String text(String key, String otherwise) {
    return value(key, JsonNode::isTextual, "a text in quotes")
        .map(JsonNode::asText)
        .orElse(otherwise);
  }

  boolean flag(String key, boolean otherwise) {
    return value(key, JsonNode::isBoolean, "true or false")
        .map(JsonNode::asBoolean)
        .orElse(otherwise);
  }

  double number(String key, double otherwise) {
    return value(key, Table::isFinite, "a number").map(JsonNode::asDouble).orElse(otherwise);
  }

  double positive(String key, double otherwise) {
    return value(key, node -> isFinite(node) && node.asDouble() > 0, "a positive number")
        .map(JsonNode::asDouble)
        .orElse(otherwise);
  }

  int count(String key, int otherwise, int least, int most) {
    return value(
            key,
            node -> node.isInt() && least <= node.asInt() && node.asInt() <= most,
            "a whole number from " + least + " to " + most)
        .map(JsonNode::asInt)
        .orElse(otherwise);
  }

  long whole(String key, long otherwise) {
    return value(key, node -> node.isIntegralNumber() && node.canConvertToLong(), "a whole number")
        .map(JsonNode::asLong)
        .orElse(otherwise);
  }

  /** A {@link #list} that is never empty. */
  List<Integer> wholeNumbers(String key, int otherwise, int least, String what) {
    List<JsonNode> written = list(key, node -> node.isInt() && node.asInt() >= least, what);
    return written.isEmpty() ? List.of(otherwise) : written.stream().map(JsonNode::asInt).toList();
  }

  /** A list, or a single value that stands for a list of one. */
  List<JsonNode> list(String key, Predicate<JsonNode> fits, String what) {
    Function<JsonNode, List<JsonNode>> items =
        node -> node.isArray() ? node.valueStream().toList() : List.of(node);
    return value(
            key,
            node -> !items.apply(node).isEmpty() && items.apply(node).stream().allMatch(fits),
            what)
        .map(items)
        .orElse(List.of());
  }

  /** Says of a key that it is not honoured, if it was written. */
  void unhonoured(String key, String reason) {
    if (has(key)) {
      unhonouredEvenByDefault(key, reason);
    }
  }

  /** Says so whether or not it was written. */
  void unhonouredEvenByDefault(String key, String reason) {
    read.add(key);
    notes.add(name(key) + ": " + reason);
  }

  /** All that was said of any table, and a word on each key below this one that nobody has read. */
  List<String> notes() {
    List.copyOf(Sets.difference(keys(), read))
        .forEach(key -> unhonoured(key, "is not a key of TeNeS 2.1, and is left out"));
    tables.values().forEach(Table::notes);
    return notes.stream().distinct().toList();
  }

  BadInputException refusal(String key, String reason) {
    return new BadInputException(name(key) + ": " + reason);
  }

  static boolean isFinite(JsonNode node) {
    return node.isNumber() && Double.isFinite(node.asDouble());
  }

  private Optional<JsonNode> value(String key, Predicate<JsonNode> fits, String what) {
    read.add(key);
    Optional<JsonNode> found = Optional.ofNullable(entries.get(key)).map(Map.Entry::getValue);
    if (found.isPresent() && !fits.test(found.get())) {
      throw refusal(
          key, "expected " + what + ", not " + Ascii.truncate(found.get().toString(), 60, "…"));
    }
    return found;
  }

  private String name(String key) {
    return path + Optional.ofNullable(entries.get(key)).map(Map.Entry::getKey).orElse(key);
  }

  /** A number as a person would write it. */
  static String shown(double value) {
    BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs(exact.scale()) < 10 ? exact.toPlainString() : exact.toString();
  }
}
