package org.jpeps.reports.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jpeps.reports.internal.files.ResultView;

/**
 * A rectangular piece of the true lattice, filled with repetitions of a result's cell. Lengths are
 * in nearest-neighbour distances, and y grows downward.
 */
final class Region {
  /** The observable that is a density, and so no part of an arrow. */
  static final String DENSITY = "n";

  /** A small cell fills the least size, a larger one is shown twice up to the ample size. */
  private static final Vector3 LEAST = new Vector3(8, 5, 0);

  private static final Vector3 AMPLE = new Vector3(11, 7, 0);
  private static final double LARGEST = 33;
  private static final int LONGEST_PERIOD = 16;
  private static final int FARTHEST_TENSOR = 100;

  /** One repetition of a listed site. */
  record Site(ResultView listed, Vector3 position, Vector3 spin) {
    /** NaN if it has none. */
    double density() {
      return listed.number("observables." + DENSITY);
    }
  }

  /** One repetition of a listed bond or group. */
  record Term(ResultView listed, List<Vector3> corners) {
    double energy() {
      return listed.number("energy");
    }

    double length() {
      return corners.get(1).minus(corners.get(0)).length();
    }
  }

  /** A place in the tensor at (x, y). */
  private record Address(int x, int y, int place) {}

  private final ResultView result;
  private final List<List<String>> cell;
  private final Vector3 east;
  private final Vector3 south;
  private final Map<Address, Site> sites = new LinkedHashMap<>();

  /** The region of a result that says where its sites are, as those of release 0.1.0 do not. */
  static Optional<Region> of(ResultView result) {
    Region region = new Region(result);
    if (region.cell.isEmpty() || region.cell.contains(List.of()) || region.area() == 0) {
      return Optional.empty();
    }
    region.fill();
    return Optional.of(region).filter(filled -> !filled.sites.isEmpty());
  }

  private Region(ResultView result) {
    this.result = result;
    this.cell =
        IntStream.range(0, result.list("lattice.cell").size())
            .mapToObj(row -> result.texts("lattice.cell." + row))
            .toList();
    this.east = Vector3.of(result.numbers("lattice.axes.0"));
    this.south = Vector3.of(result.numbers("lattice.axes.1"));
  }

  List<Site> sites() {
    return List.copyOf(sites.values());
  }

  /** The bonds that have both ends in the region. */
  List<Term> bonds() {
    List<Term> bonds = new ArrayList<>();
    for (ResultView bond : result.list("bonds")) {
      Address far = new Address(bond.integer("dx"), bond.integer("dy"), bond.integer("to"));
      bonds.addAll(repeated(bond, List.of(new Address(0, 0, bond.integer("from")), far)));
    }
    return bonds;
  }

  /** The groups that have all their sites in the region. */
  List<Term> groups() {
    List<Term> groups = new ArrayList<>();
    for (ResultView group : result.list("groups")) {
      List<Address> offsets =
          group.list("sites").stream()
              .map(site -> new Address(site.integer("0"), site.integer("1"), site.integer("2")))
              .toList();
      groups.addAll(repeated(group, offsets));
    }
    return groups;
  }

  /** Whether the cell is too large to be shown whole. */
  boolean isCropped() {
    Vector3 box = box(cell.get(0).size(), cell.size());
    return Math.max(box.x(), box.y()) > LARGEST;
  }

  private List<Term> repeated(ResultView listed, List<Address> offsets) {
    List<Term> terms = new ArrayList<>();
    String tensor = listed.text("tensor");
    for (Address at : sites.keySet()) {
      if (offsets.isEmpty() || at.place() != offsets.get(0).place()) {
        continue;
      }
      int x = at.x() - offsets.get(0).x();
      int y = at.y() - offsets.get(0).y();
      if (label(x, y).equals(tensor)) {
        List<Vector3> corners =
            offsets.stream()
                .map(
                    offset ->
                        sites.get(new Address(x + offset.x(), y + offset.y(), offset.place())))
                .filter(Objects::nonNull)
                .map(Site::position)
                .toList();
        if (corners.size() == offsets.size()) {
          terms.add(new Term(listed, corners));
        }
      }
    }
    return terms;
  }

  private void fill() {
    Map<String, List<ResultView>> byTensor =
        result.list("sites").stream().collect(Collectors.groupingBy(site -> site.text("tensor")));
    List<Vector3> home =
        byTensor.getOrDefault(label(0, 0), List.of()).stream()
            .map(site -> repetition(site, 0, 0).position())
            .toList();
    Vector3 centre = Vector3.mean(home).plus(step(0.5 * (period(0) - 1), 0.5 * (period(1) - 1)));
    Vector3 box = box(period(0), period(1));
    double halfWidth = span(box.x(), LEAST.x(), AMPLE.x()) / 2 + 1e-6;
    double halfHeight = span(box.y(), LEAST.y(), AMPLE.y()) / 2 + 1e-6;
    // Rows and columns of tensors lie at least area / (longer axis) apart.
    double steps =
        Math.hypot(halfWidth, halfHeight) * Math.max(east.length(), south.length()) / area();
    int reach = (int) Math.min(FARTHEST_TENSOR, steps + 3);
    for (int y = period(1) / 2 - reach; y <= period(1) / 2 + reach; y++) {
      for (int x = period(0) / 2 - reach; x <= period(0) / 2 + reach; x++) {
        for (ResultView listed : byTensor.getOrDefault(label(x, y), List.of())) {
          Site site = repetition(listed, x, y);
          Vector3 offset = site.position().minus(centre);
          if (Math.abs(offset.x()) <= halfWidth && Math.abs(offset.y()) <= halfHeight) {
            sites.put(new Address(x, y, listed.integer("place")), site);
          }
        }
      }
    }
  }

  private static double span(double period, double least, double ample) {
    return Math.min(LARGEST, Math.max(Math.max(least, period + 1), Math.min(2 * period, ample)));
  }

  /** The tensors along x (0) or y (1) that show the whole cell, and a turn of the spiral. */
  private int period(int axis) {
    double q =
        Math.abs(Math.IEEEremainder(Vector3.of(result.numbers("spiral.q")).parts().get(axis), 2));
    // Near q = 1 the eye sees Néel order, and how it slowly turns.
    double slowest = Math.min(q, 1 - q);
    int period = slowest < 0.01 ? 1 : (int) Math.min(LONGEST_PERIOD, Math.round(1 / slowest));
    return Math.max(period, axis == 0 ? cell.get(0).size() : cell.size());
  }

  /** The width and height of the rectangle around a block of tensors. */
  private Vector3 box(int columns, int rows) {
    return new Vector3(
        columns * Math.abs(east.x()) + rows * Math.abs(south.x()),
        columns * Math.abs(east.y()) + rows * Math.abs(south.y()),
        0);
  }

  private Site repetition(ResultView listed, int x, int y) {
    int dx = x - listed.integer("x");
    int dy = y - listed.integer("y");
    List<String> names = result.texts("lattice.components");
    Map<String, Double> values = listed.named("observables");
    Vector3 axis =
        switch (result.text("spiral.axis")) {
          case "x" -> Vector3.X;
          case "y" -> Vector3.Y;
          default -> Vector3.Z;
        };
    double angle = Math.PI * Vector3.of(result.numbers("spiral.q")).dot(new Vector3(dx, dy, 0));
    Vector3 spin =
        Vector3.of(
            names.stream()
                .map(name -> name.equals(DENSITY) ? 0 : values.getOrDefault(name, 0.0))
                .toList());
    return new Site(
        listed,
        Vector3.of(listed.numbers("position")).plus(step(dx, dy)),
        spin.rotated(axis, angle));
  }

  private Vector3 step(double dx, double dy) {
    return east.times(dx).plus(south.times(dy));
  }

  private double area() {
    return east.cross(south).length();
  }

  private String label(int x, int y) {
    List<String> row = cell.get(Math.floorMod(y, cell.size()));
    return row.get(Math.floorMod(x, row.size()));
  }
}
