package org.jpeps.reports.internal.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jpeps.api.Doubt;
import org.jpeps.runtime.internal.io.OutputFolder;
import org.jpeps.runtime.internal.io.StoredText;

/**
 * A {@code result.json}, or a part of one, read by dotted paths. What is absent, as later keys are
 * in an old result, reads as NaN or as empty.
 */
public record ResultView(JsonNode tree) {

  /** The result in a folder, if its run is finished. */
  public static Optional<ResultView> read(OutputFolder folder) {
    return StoredText.readVersioned(
        folder.resultFile(), OutputFolder.RESULT_FORMAT, ResultView::checked);
  }

  private static ResultView checked(JsonNode tree) throws IOException {
    require(tree, node -> node.isNumber() || node.isNull(), "energyPerSite", "orderParameter");
    require(tree, JsonNode::isBoolean, "converged");
    require(tree, JsonNode::isObject, "observables", "timing");
    require(tree, JsonNode::isArray, "stages", "sites", "bonds");
    return new ResultView(tree);
  }

  private static void require(JsonNode tree, Predicate<JsonNode> sound, String... keys)
      throws IOException {
    for (String key : keys) {
      if (!sound.test(tree.path(key))) {
        throw new IOException(key + " is missing, or of the wrong type");
      }
    }
  }

  private JsonNode at(String path) {
    return tree.at("/" + path.replace('.', '/'));
  }

  public boolean has(String path) {
    return !at(path).isMissingNode() && !at(path).isNull();
  }

  public double number(String path) {
    return number(at(path));
  }

  private static double number(JsonNode node) {
    return node.isNumber() ? node.asDouble() : Double.NaN;
  }

  public int integer(String path) {
    return at(path).asInt();
  }

  public boolean flag(String path) {
    return at(path).asBoolean();
  }

  public String text(String path) {
    return at(path).asText("");
  }

  public List<Double> numbers(String path) {
    return Streams.stream(at(path)).map(ResultView::number).toList();
  }

  public List<String> texts(String path) {
    return Streams.stream(at(path)).map(JsonNode::asText).toList();
  }

  public List<ResultView> list(String path) {
    return Streams.stream(at(path)).map(ResultView::new).toList();
  }

  /** An object's numbers. Its names may hold dots, as no path can. */
  public Map<String, Double> named(String path) {
    Map<String, Double> values = new LinkedHashMap<>();
    at(path).properties().forEach(entry -> values.put(entry.getKey(), number(entry.getValue())));
    return values;
  }

  public List<Doubt> doubts() {
    return list("doubts").stream()
        .map(doubt -> new Doubt(doubt.text("kind"), doubt.text("message")))
        .toList();
  }
}
