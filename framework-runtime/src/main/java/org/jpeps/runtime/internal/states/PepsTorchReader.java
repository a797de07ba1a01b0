package org.jpeps.runtime.internal.states;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.runtime.internal.config.Cells;
import org.jpeps.runtime.internal.io.InputFiles;
import org.jpeps.runtime.internal.io.Json;

/** Reads the cell of a peps-torch JSON file, and puts its tensors in place. */
final class PepsTorchReader {
  private static final int MAX_MEGABYTES = 256;
  private static final Position ORIGIN = new Position(0, 0);

  private record Position(int x, int y) {}

  private final Path file;
  private final JsonNode root;

  private PepsTorchReader(Path file, JsonNode root) {
    this.file = file;
    this.root = root;
  }

  static StoredState read(Path file, Optional<Tiling> tiling) {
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
          file + " is no square-lattice state of peps-torch: " + e.getMessage());
    }
  }

  private StoredState state(Optional<Tiling> tiling) {
    checkArgument(root != null && root.isObject(), "it holds no JSON object");
    checkArgument(!root.has("ipess_tensors"), "it has ipess_tensors");
    checkArgument(!root.has("q"), "it has a wave vector q");
    Map<String, JsonNode> abelian = new LinkedHashMap<>();
    if (PepsTorchBlocks.areIn(root)) {
      root.path("sites").forEach(site -> abelian.put(JsonValues.id(site.path("siteId")), site));
    }
    Map<String, Tensor> byId = abelian.isEmpty() ? PepsTorchTensors.read(root) : Map.of();
    Set<String> known = Sets.union(byId.keySet(), abelian.keySet());
    Tilings written =
        new Tilings(
            file,
            root.hasNonNull("pattern") ? fromPattern(List.copyOf(known)) : fromMap(known, tiling));
    List<List<String>> ids = tiling.map(written::laidAs).orElse(written.rows());
    UnitCell cell;
    try {
      cell = UnitCell.pattern(ids);
    } catch (IllegalArgumentException recurring) {
      // An id may recur among different neighbours; each place then needs its own environment.
      cell = UnitCell.rectangle(ids.get(0).size(), ids.size());
    }
    Tilings.checkSize(cell.size(), Cells.MAX_TENSORS);
    List<String> placed = new ArrayList<>();
    for (int site : cell.sites()) {
      String id = ids.get(cell.y(site)).get(cell.x(site));
      checkArgument(known.contains(id), "no tensor has the siteId '%s'", id);
      placed.add(id);
    }
    List<Tensor> tensors =
        abelian.isEmpty()
            ? placed.stream().map(byId::get).toList()
            : PepsTorchBlocks.read(cell, placed.stream().map(abelian::get).toList());
    return new StoredState(
        Ipeps.of(cell, tensors), tiling.isPresent() ? List.of() : written.doubts(), true);
  }

  /** The id at each position, by rows. */
  private List<List<String>> fromPattern(List<String> known) {
    JsonNode pattern = root.get("pattern");
    List<List<String>> rows =
        pattern.valueStream().map(row -> row.valueStream().map(JsonValues::id).toList()).toList();
    checkArgument(
        !rows.isEmpty()
            && rows.stream().allMatch(row -> !row.isEmpty() && row.size() == rows.get(0).size()),
        "its pattern is no rectangle: a list of rows of one length, such as [[0, 1], [1, 0]]");
    if (rows.stream().allMatch(known::containsAll)) {
      return rows;
    }
    Map<String, String> ids = idsOfLabels(rows, known);
    for (String label : Iterables.concat(rows)) {
      checkArgument(
          ids.containsKey(label),
          "no tensor has the siteId '%s' of its pattern, and its map puts none there",
          label);
    }
    return rows.stream().map(row -> row.stream().map(ids::get).toList()).toList();
  }

  /**
   * A pattern may have labels of its own. Each means the tensor that the map puts where it stands
   * or, without a map, the tensor of that number.
   */
  private Map<String, String> idsOfLabels(List<List<String>> rows, List<String> known) {
    Map<String, String> ids = new HashMap<>();
    Map<Position, String> placed = placed();
    placed.forEach(
        (at, id) -> {
          List<String> row = rows.get(Math.floorMod(at.y(), rows.size()));
          String label = row.get(Math.floorMod(at.x(), row.size()));
          String other = ids.put(label, id);
          checkArgument(
              other == null || other.equals(id),
              "its map puts both '%s' and '%s' where its pattern has '%s'",
              other,
              id,
              label);
        });
    for (int i = 0; placed.isEmpty() && i < known.size(); i++) {
      ids.put(String.valueOf(i), known.get(i));
    }
    return ids;
  }

  private Map<Position, String> placed() {
    Map<Position, String> placed = new HashMap<>();
    for (JsonNode entry : root.path("map")) {
      placed.put(
          new Position(coordinate(entry, "x"), coordinate(entry, "y")),
          JsonValues.id(entry.path("siteId")));
    }
    return placed;
  }

  private static int coordinate(JsonNode entry, String axis) {
    return entry.hasNonNull(axis) ? JsonValues.whole(entry.get(axis), axis) : 0;
  }

  private List<List<String>> fromMap(Set<String> known, Optional<Tiling> tiling) {
    Map<Position, String> placed = placed();
    if (placed.isEmpty() && known.size() == 1) {
      placed.put(ORIGIN, known.iterator().next());
    }
    String first = placed.get(ORIGIN);
    checkArgument(first != null, "its map has no tensor at (0, 0)");
    String right = placed.get(new Position(1, 0));
    String second = right == null ? placed.get(new Position(0, 1)) : right;
    if (placed.size() == 2 && second != null) {
      if (tiling.isEmpty()) {
        throw new BadInputException(
            Tilings.KEY,
            file
                + " has two tensors and no pattern, so it may mean stripes or checkerboard. Say which");
      }
      return right == null
          ? List.of(List.of(first), List.of(second))
          : List.of(List.of(first, second));
    }
    int width = extent(placed.keySet(), Position::x, "lX", "sizeM");
    int height = extent(placed.keySet(), Position::y, "lY", "sizeN");
    Tilings.checkSize((long) width * height, Cells.MAX_TENSORS);
    List<List<String>> rows = new ArrayList<>();
    for (int y = 0; y < height; y++) {
      List<String> row = new ArrayList<>();
      for (int x = 0; x < width; x++) {
        String id = placed.size() == 1 ? first : placed.get(new Position(x, y));
        checkArgument(id != null, "its map has no tensor at (%s, %s); add a pattern", x, y);
        row.add(id);
      }
      rows.add(row);
    }
    return rows;
  }

  private int extent(
      Set<Position> placed, ToIntFunction<Position> axis, String key, String oldKey) {
    String given = root.hasNonNull(key) ? key : oldKey;
    int extent =
        root.hasNonNull(given)
            ? JsonValues.whole(root.get(given), given)
            : 1 + placed.stream().mapToInt(axis).max().orElseThrow();
    checkArgument(extent >= 1, "%s is %s", key, extent);
    return extent;
  }
}
