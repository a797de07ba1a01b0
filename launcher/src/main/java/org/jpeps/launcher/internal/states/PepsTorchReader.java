package org.jpeps.launcher.internal.states;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.launcher.internal.config.Cells;
import org.jpeps.launcher.internal.config.InputFiles;
import org.jpeps.launcher.internal.files.Json;

/** Reads the cell of a peps-torch JSON file, and puts its tensors in place. */
final class PepsTorchReader {
  private static final int MAX_MEGABYTES = 256;
  private static final String TILING = "state.initial.tiling";

  private final Path file;
  private final JsonNode root;

  private PepsTorchReader(Path file, JsonNode root) {
    this.file = file;
    this.root = root;
  }

  static Ipeps read(Path file, Optional<StoredStates.Tiling> tiling) {
    try {
      return new PepsTorchReader(
              file, Json.read(InputFiles.readText(file, MAX_MEGABYTES), JsonNode.class))
          .state(tiling);
    } catch (IOException e) {
      throw new BadInputException(
          file
              + " is damaged, or is not JSON: "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          file + " is no dense square-lattice state of peps-torch: " + e.getMessage());
    }
  }

  private Ipeps state(Optional<StoredStates.Tiling> tiling) {
    checkArgument(root != null && root.isObject(), "it holds no JSON object");
    checkArgument(!root.has("ipess_tensors"), "it has ipess_tensors");
    checkArgument(!root.has("q"), "it has a wave vector q");
    Map<String, Tensor> byId = PepsTorchTensors.read(root);
    List<List<String>> ids = layout(byId.keySet(), tiling);
    UnitCell cell;
    try {
      cell = UnitCell.pattern(ids);
    } catch (IllegalArgumentException recurring) {
      // An id may recur among different neighbours; each place then needs its own environment.
      cell = UnitCell.rectangle(ids.get(0).size(), ids.size());
    }
    List<Tensor> tensors = new ArrayList<>();
    for (int site : cell.sites()) {
      String id = ids.get(cell.y(site)).get(cell.x(site));
      Tensor tensor = byId.get(id);
      checkArgument(tensor != null, "no tensor has the siteId '%s'", id);
      tensors.add(tensor);
    }
    return Ipeps.of(cell, tensors);
  }

  /** The id at each position, by rows. */
  private List<List<String>> layout(Set<String> known, Optional<StoredStates.Tiling> tiling) {
    if (root.hasNonNull("pattern")) {
      List<List<String>> rows =
          root.get("pattern")
              .valueStream()
              .map(row -> row.valueStream().map(JsonNode::asText).toList())
              .toList();
      checkArgument(
          !rows.isEmpty()
              && rows.stream().allMatch(row -> !row.isEmpty() && row.size() == rows.get(0).size()),
          "its pattern is no rectangle");
      return unambiguous(rows, tiling);
    }
    Map<List<Integer>, String> placed = new HashMap<>();
    root.path("map")
        .forEach(
            entry ->
                placed.put(
                    List.of(entry.path("x").asInt(), entry.path("y").asInt()),
                    entry.path("siteId").asText()));
    if (placed.isEmpty() && known.size() == 1) {
      placed.put(List.of(0, 0), known.iterator().next());
    }
    checkArgument(placed.containsKey(List.of(0, 0)), "its map has no tensor at (0, 0)");
    if (placed.size() == 2
        && (placed.containsKey(List.of(1, 0)) || placed.containsKey(List.of(0, 1)))) {
      return ofTwo(placed, tiling);
    }
    int width = extent(placed, 0, "lX", "sizeM");
    int height = extent(placed, 1, "lY", "sizeN");
    List<List<String>> rows = new ArrayList<>();
    for (int y = 0; y < height; y++) {
      List<String> row = new ArrayList<>();
      for (int x = 0; x < width; x++) {
        String id = placed.size() == 1 ? placed.get(List.of(0, 0)) : placed.get(List.of(x, y));
        checkArgument(id != null, "its map has no tensor at (%s, %s); add a pattern", x, y);
        row.add(id);
      }
      rows.add(row);
    }
    return unambiguous(rows, tiling);
  }

  private int extent(Map<List<Integer>, String> placed, int axis, String key, String oldKey) {
    int mapped =
        1 + placed.keySet().stream().mapToInt(position -> position.get(axis)).max().orElseThrow();
    int extent = root.path(key).asInt(root.path(oldKey).asInt(mapped));
    checkArgument(extent >= 1 && extent <= Cells.MAX_TENSORS, "%s is %s", key, extent);
    return extent;
  }

  private List<List<String>> unambiguous(
      List<List<String>> rows, Optional<StoredStates.Tiling> tiling) {
    checkArgument(
        rows.size() * rows.get(0).size() <= Cells.MAX_TENSORS,
        "its cell exceeds the limit of %s tensors",
        Cells.MAX_TENSORS);
    boolean stripes = rows.size() * rows.get(0).size() == 2;
    if (tiling.isPresent() && !(stripes && tiling.get() == StoredStates.Tiling.STRIPES)) {
      throw new BadInputException(TILING, "has no effect: " + file + " says where its tensors sit");
    }
    return rows;
  }

  private List<List<String>> ofTwo(
      Map<List<Integer>, String> placed, Optional<StoredStates.Tiling> tiling) {
    boolean sideBySide = placed.containsKey(List.of(1, 0));
    String a = requireNonNull(placed.get(List.of(0, 0)));
    String b = requireNonNull(placed.get(sideBySide ? List.of(1, 0) : List.of(0, 1)));
    StoredStates.Tiling chosen =
        tiling.orElseThrow(
            () ->
                new BadInputException(
                    TILING,
                    file
                        + " has two tensors and no pattern, so it may mean stripes or checkerboard. Say which"));
    if (chosen == StoredStates.Tiling.CHECKERBOARD) {
      return List.of(List.of(a, b), List.of(b, a));
    }
    return sideBySide ? List.of(List.of(a, b)) : List.of(List.of(a), List.of(b));
  }
}
