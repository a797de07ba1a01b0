package org.jpeps.runtime.internal.states;

import static com.google.common.base.Preconditions.checkArgument;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.Names;
import org.jpeps.runtime.internal.config.Cells;

/**
 * The ways in which the rows of ids in a peps-torch file can fill the plane. peps-torch writes only
 * one period of a tiling, and so loses any shift from each to the next:
 *
 * <pre>
 * stripes   checkerboard   diagonal   antidiagonal   8site
 *  A B          A B         A B C        A B C       A B C D
 *  A B          B A         C A B        B C A       E F G H
 *                           B C A        C A B       C D A B
 *                                                    G H E F
 * </pre>
 */
record Tilings(Path file, List<List<String>> rows) {
  static final String KEY = "state.initial.tiling";

  /** Room for the largest cell, written twice over. */
  private static final int MAX_PLACES = 2 * Cells.MAX_TENSORS;

  Tilings {
    checkSize((long) rows.size() * rows.get(0).size(), MAX_PLACES);
  }

  static Tiling named(String typed) {
    Map<String, Tiling> byName =
        Stream.of(Tiling.values()).collect(Collectors.toMap(Tiling::toString, tiling -> tiling));
    return Names.match(typed, byName.keySet())
        .map(byName::get)
        .orElseThrow(
            () ->
                new BadInputException(
                    KEY, "cannot be '" + typed + "'. " + Names.suggest(typed, byName.keySet())));
  }

  /** Rows that repeat as these do, and that no tiling can read otherwise. */
  static List<List<String>> unambiguous(List<List<String>> rows) {
    Tilings plain = new Tilings(Path.of(""), rows);
    if (plain.others().isEmpty()) {
      return rows;
    }
    return plain.width() == 1
        ? plain.grid(2, plain.height(), (x, y) -> y)
        : Stream.concat(rows.stream(), rows.stream()).toList();
  }

  static void checkSize(long places, int limit) {
    checkArgument(places <= limit, "its cell exceeds the limit of %s tensors", limit);
  }

  /** Rows that repeat without a shift, and lay the tensors as a tiling does. */
  List<List<String>> laidAs(Tiling tiling) {
    if (show(tiling)) {
      return rows;
    }
    List<Tiling> fitting = Stream.of(Tiling.values()).filter(this::fits).toList();
    if (fitting.isEmpty()) {
      throw new BadInputException(KEY, "has no effect: " + file + " says where its tensors sit");
    }
    if (!fitting.contains(tiling)) {
      throw new BadInputException(
          KEY,
          "%s does not fit the %dx%d tensors of %s. These do: %s"
              .formatted(tiling, width(), height(), file, listed(fitting)));
    }
    int n = places().size();
    // Along a column the parts of x and y are exchanged.
    int sign = width() == 1 ? -1 : 1;
    return switch (tiling) {
      case STRIPES, RECTANGLE -> rows;
      case CHECKERBOARD -> grid(2, 2, (x, y) -> (x + y) % 2);
      case DIAGONAL -> grid(n, n, (x, y) -> Math.floorMod(sign * (x - y), n));
      case ANTIDIAGONAL -> grid(n, n, (x, y) -> (x + y) % n);
      case EIGHT_SITE -> grid(4, 4, (x, y) -> 4 * (y % 2) + (x + 2 * (y / 2)) % 4);
    };
  }

  /** What is uncertain when the rows are repeated as they stand. */
  List<Doubt> doubts() {
    List<Tiling> others = others();
    if (others.isEmpty()) {
      return List.of();
    }
    Tiling taken = isLine() ? Tiling.STRIPES : Tiling.RECTANGLE;
    return List.of(
        new Doubt(
            Doubt.CELL,
            "%s lists %dx%d tensors, and was read with tiling = %s. peps-torch writes the same for %s. Set %s to say which is meant"
                .formatted(file, width(), height(), taken, listed(others), KEY)));
  }

  /** The tilings that would give another state than plain repetition. */
  private List<Tiling> others() {
    if (Set.copyOf(places()).size() == 1) {
      return List.of();
    }
    if (isLine()) {
      return fits(Tiling.CHECKERBOARD)
          ? List.of(Tiling.CHECKERBOARD)
          : List.of(Tiling.DIAGONAL, Tiling.ANTIDIAGONAL);
    }
    boolean eightSites = fits(Tiling.EIGHT_SITE) && Set.copyOf(places()).size() == 8;
    return eightSites ? List.of(Tiling.EIGHT_SITE) : List.of();
  }

  /** Whether several rows and columns spell out this very tiling. */
  private boolean show(Tiling tiling) {
    if (width() == 1 || height() == 1) {
      return false;
    }
    return switch (tiling) {
      case STRIPES ->
          rows.equals(grid(width(), height(), (x, y) -> x))
              || rows.equals(grid(width(), height(), (x, y) -> y * width()));
      case CHECKERBOARD ->
          width() % 2 == 0
              && height() % 2 == 0
              && rows.equals(grid(width(), height(), (x, y) -> (x + y) % 2));
      default -> false;
    };
  }

  private boolean fits(Tiling tiling) {
    List<String> places = places();
    boolean fourByTwo = width() == 4 && height() == 2;
    return switch (tiling) {
      case STRIPES, DIAGONAL, ANTIDIAGONAL -> isLine();
      case CHECKERBOARD ->
          isLine()
              && places.size() % 2 == 0
              && IntStream.range(0, places.size())
                  .allMatch(i -> places.get(i).equals(places.get(i % 2)));
      case RECTANGLE -> isLine() || fourByTwo;
      case EIGHT_SITE -> fourByTwo;
    };
  }

  /** New rows, with the id that stands at some place of these, counted in reading order. */
  private List<List<String>> grid(int width, int height, IntBinaryOperator place) {
    checkSize((long) width * height, MAX_PLACES);
    List<String> places = places();
    return IntStream.range(0, height)
        .mapToObj(
            y ->
                IntStream.range(0, width)
                    .mapToObj(x -> places.get(place.applyAsInt(x, y)))
                    .toList())
        .toList();
  }

  private List<String> places() {
    return rows.stream().flatMap(List::stream).toList();
  }

  private boolean isLine() {
    return (width() == 1) != (height() == 1);
  }

  private int width() {
    return rows.get(0).size();
  }

  private int height() {
    return rows.size();
  }

  private static String listed(List<Tiling> tilings) {
    return tilings.stream().map(Tiling::toString).collect(Collectors.joining(", "));
  }
}
