package org.jpeps.api.state;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which tensor sits where: a rectangle of labels that tiles the plane. A label may recur, as long
 * as it has the same neighbours each time. The distinct labels are the cell's sites, numbered from
 * 0 in reading order.
 */
public final class UnitCell {
  private final List<List<String>> rows;
  private final List<String> labels;
  private final int[][] grid;
  private final int[] firstX;
  private final int[] firstY;

  private UnitCell(List<List<String>> rows) {
    this.rows = rows.stream().<List<String>>map(List::copyOf).toList();
    this.labels = rows.stream().flatMap(List::stream).distinct().toList();
    this.grid =
        rows.stream()
            .map(row -> row.stream().mapToInt(labels::indexOf).toArray())
            .toArray(int[][]::new);
    this.firstX = new int[labels.size()];
    this.firstY = new int[labels.size()];
    for (int at = width() * height() - 1; at >= 0; at--) {
      int site = siteAt(at % width(), at / width());
      firstX[site] = at % width();
      firstY[site] = at / width();
    }
  }

  /** Two tensors, each surrounded by the other. */
  public static UnitCell checkerboard() {
    return pattern(List.of(List.of("A", "B"), List.of("B", "A")));
  }

  /** A rectangle of different tensors, labelled A, B, … Z, AA, AB and so on. */
  public static UnitCell rectangle(int width, int height) {
    checkArgument(width >= 1 && height >= 1, "a cell cannot be %sx%s", width, height);
    List<String> labels = IntStream.range(0, width * height).mapToObj(UnitCell::letters).toList();
    return new UnitCell(Lists.partition(labels, width));
  }

  /** Blocks of different tensors, each row of which lies {@code shift} east of the one above. */
  public static UnitCell sheared(int width, int height, int shift) {
    List<List<String>> block = rectangle(width, height).rows();
    List<List<String>> rows = new ArrayList<>();
    for (int y = 0; y < height * width / IntMath.gcd(width, shift); y++) {
      List<String> row = new ArrayList<>(block.get(y % height));
      Collections.rotate(row, y / height * shift);
      rows.add(row);
    }
    return new UnitCell(rows);
  }

  /**
   * The cell with these rows of labels, north first.
   *
   * @throws IllegalArgumentException if the rows are ragged or a label's neighbours vary
   */
  public static UnitCell pattern(List<List<String>> rows) {
    checkArgument(!rows.isEmpty() && !rows.get(0).isEmpty(), "the pattern is empty");
    checkArgument(
        rows.stream().allMatch(row -> row.size() == rows.get(0).size()),
        "the pattern's rows differ in length");
    UnitCell cell = new UnitCell(rows);
    for (int y = 0; y < cell.height(); y++) {
      for (int x = 0; x < cell.width(); x++) {
        int site = cell.siteAt(x, y);
        checkArgument(
            cell.siteAt(x + 1, y) == cell.neighbour(site, Direction.EAST)
                && cell.siteAt(x, y + 1) == cell.neighbour(site, Direction.SOUTH),
            "label %s has different neighbours in different places; \"%sx%s\" would work",
            cell.label(site),
            cell.width(),
            cell.height());
      }
    }
    return cell;
  }

  /** The number of different tensors. */
  public int size() {
    return labels.size();
  }

  /** The numbers of the sites, from 0. */
  public List<Integer> sites() {
    return IntStream.range(0, size()).boxed().toList();
  }

  /** The width of the rectangle of labels. */
  public int width() {
    return grid[0].length;
  }

  /** The height of the rectangle of labels. */
  public int height() {
    return grid.length;
  }

  /** The rectangle of labels, north first. */
  public List<List<String>> rows() {
    return rows;
  }

  /** A site's label. */
  public String label(int site) {
    return labels.get(site);
  }

  /** The x of a site's first place in the rectangle. */
  public int x(int site) {
    return firstX[site];
  }

  /** The y of a site's first place in the rectangle. */
  public int y(int site) {
    return firstY[site];
  }

  /** The site at any position of the plane. */
  public int siteAt(int x, int y) {
    return grid[Math.floorMod(y, height())][Math.floorMod(x, width())];
  }

  /** The site one step away. */
  public int neighbour(int site, Direction direction) {
    return walk(site, direction, 1);
  }

  /** The site some steps away. */
  public int walk(int site, Direction direction, int steps) {
    return siteAt(x(site) + steps * direction.dx(), y(site) + steps * direction.dy());
  }

  /** All links, those heading east first. */
  public List<Link> links() {
    return Stream.of(Direction.EAST, Direction.SOUTH)
        .flatMap(heading -> sites().stream().map(site -> new Link(site, heading)))
        .toList();
  }

  /** The link on one leg of a site. */
  public Link link(int site, Direction leg) {
    return leg.isEastOrSouth()
        ? new Link(site, leg)
        : new Link(neighbour(site, leg), leg.opposite());
  }

  /** The sites met when walking from one, itself first, until it comes round again. */
  public List<Integer> line(int start, Direction along) {
    List<Integer> line = new ArrayList<>();
    int site = start;
    do {
      line.add(site);
      site = neighbour(site, along);
    } while (site != start);
    return List.copyOf(line);
  }

  /**
   * The different lines across a heading, in the order in which it meets them. Each runs to the
   * heading's right, and every site is in exactly one. The checkerboard has a single one.
   */
  public List<List<Integer>> columns(Direction heading) {
    List<List<Integer>> columns = new ArrayList<>();
    int site = 0;
    do {
      columns.add(line(site, heading.right()));
      site = neighbour(site, heading);
    } while (!columns.get(0).contains(site));
    return List.copyOf(columns);
  }

  /** Whether every state on another cell can be written on this one. */
  public boolean holds(UnitCell other) {
    return IntStream.rangeClosed(0, height())
        .allMatch(
            y ->
                IntStream.rangeClosed(0, width())
                    .allMatch(
                        x -> other.siteAt(x, y) == other.siteAt(x(siteAt(x, y)), y(siteAt(x, y)))));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof UnitCell cell && rows.equals(cell.rows);
  }

  @Override
  public int hashCode() {
    return rows.hashCode();
  }

  /** The cell as {@code lattice.cell} spells it. */
  @Override
  public String toString() {
    if (equals(checkerboard())) {
      return "checkerboard";
    }
    return equals(rectangle(width(), height()))
        ? "\"" + width() + "x" + height() + "\""
        : rows.toString().replace(" ", "");
  }

  private static String letters(int number) {
    return (number < 26 ? "" : letters(number / 26 - 1)) + (char) ('A' + number % 26);
  }
}
