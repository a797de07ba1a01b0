package org.jpeps.api.state;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;

/**
 * Some physical sites, in the order in which a matrix on them counts, the first slowest.
 *
 * @param site the tensor of the first
 * @param offsets of each, from that tensor
 * @param dimension that of one physical site
 */
public record SiteGroup(int site, List<Offset> offsets, int dimension) implements Support {
  /** The most tensors that a group may span along either axis. */
  public static final int WINDOW = 3;

  /** Checks that the sites differ and, unless they are two, lie within the window. */
  public SiteGroup {
    offsets = List.copyOf(offsets);
    checkArgument(
        offsets.get(0).tensor().equals(new Offset(0, 0)), "offsets count from the first site");
    checkArgument(Set.copyOf(offsets).size() == offsets.size(), "a site is named twice");
    if (offsets.size() > 2) {
      checkWindow(offsets);
    }
  }

  /**
   * Refuses sites beyond the window.
   *
   * @throws IllegalArgumentException with their extent
   */
  public static void checkWindow(List<Offset> offsets) {
    checkArgument(
        Math.max(extent(offsets, Offset::dx), extent(offsets, Offset::dy)) <= WINDOW,
        "its sites span %sx%s tensors, and must lie within %sx%s",
        extent(offsets, Offset::dx),
        extent(offsets, Offset::dy),
        WINDOW,
        WINDOW);
  }

  /** The tensors that it spans along x. */
  public int width() {
    return extent(offsets, Offset::dx);
  }

  /** Likewise along y. */
  public int height() {
    return extent(offsets, Offset::dy);
  }

  /** The tensors that hold its sites, in reading order. */
  public List<Offset> tensors() {
    return offsets.stream().map(Offset::tensor).distinct().sorted().toList();
  }

  /** The tensor of the cell at an offset. */
  public int siteAt(UnitCell cell, Offset offset) {
    return cell.siteAt(cell.x(site) + offset.dx(), cell.y(site) + offset.dy());
  }

  /** The same sites in reading order, which is equal for all groups of these sites. */
  public SiteGroup sorted(UnitCell cell) {
    Offset first = Collections.min(offsets);
    return new SiteGroup(
        siteAt(cell, first),
        offsets.stream().sorted().map(offset -> offset.from(first)).toList(),
        dimension);
  }

  /** Whether it is two sites beyond the window, which no frame surrounds. */
  public boolean isDistant() {
    return Math.max(width(), height()) > WINDOW;
  }

  /** Whether neither one tensor nor a {@link Pair} holds it. */
  public boolean isWide() {
    return width() > 2 || height() > 2 || tensors().size() > 2;
  }

  /** The link or diagonal that holds it, if it has two tensors and is not wide. */
  public Optional<Pair> pair(UnitCell cell) {
    List<Offset> ends = tensors();
    if (ends.size() == 1 || isWide()) {
      return Optional.empty();
    }
    Offset step = ends.get(1).from(ends.get(0));
    int first = siteAt(cell, ends.get(0));
    Direction heading = step.dx() > 0 ? Direction.EAST : Direction.SOUTH;
    return Optional.of(
        step.dx() != 0 && step.dy() != 0 ? new Diagonal(first, heading) : new Link(first, heading));
  }

  /**
   * The shortest walks along links that pass all its tensors, each in one direction only. Those
   * that meet a tensor of the cell twice are left out, since no gate can follow them.
   */
  public List<List<Offset>> walks(UnitCell cell) {
    return Walks.through(tensors()).stream()
        .filter(
            walk ->
                walk.stream().map(step -> cell.siteAt(step.dx(), step.dy())).distinct().count()
                    == walk.size())
        .toList();
  }

  private static int extent(List<Offset> offsets, ToIntFunction<Offset> coordinate) {
    IntSummaryStatistics range = offsets.stream().mapToInt(coordinate).summaryStatistics();
    return Ints.saturatedCast(1L + range.getMax() - range.getMin());
  }
}
