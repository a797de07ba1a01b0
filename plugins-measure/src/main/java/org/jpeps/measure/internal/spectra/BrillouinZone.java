package org.jpeps.measure.internal.spectra;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Names;
import org.jpeps.api.model.Geometry;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Direction;
import org.jpeps.api.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * A lattice's reciprocal space: its standard path, a grid over it, and the phases of its true
 * sites.
 */
final class BrillouinZone {
  private static final double ROUNDING = 1e-9;
  private static final int PATH_POINTS = 20;

  /** A multiple of 6 holds the corners of the square's zone and of the hexagon's. */
  private static final int GRID_POINTS = 12;

  /** A grid of 128 × 128. */
  private static final int MOST_POINTS = 16_384;

  private final Hamiltonian hamiltonian;
  private final Geometry geometry;
  private final Geometry.Position east;
  private final Geometry.Position south;

  /** Which wave vectors a user asks for. */
  record Request(Shape shape, List<WaveVector> listed, Optional<Integer> points) {
    static Request read(
        ConfigValue written, Optional<Integer> points, Set<Shape> named, String key) {
      Request request = ofAnySize(written, points, named, key);
      int side = points.orElse(GRID_POINTS);
      int count = request.shape() == Shape.GRID ? side * side : request.listed().size();
      if (count > MOST_POINTS) {
        throw new BadInputException(
            key,
            "%d wave vectors exceed the limit of %d, a grid with points = %.0f"
                .formatted(count, MOST_POINTS, Math.sqrt(MOST_POINTS)));
      }
      return request;
    }

    private static Request ofAnySize(
        ConfigValue written, Optional<Integer> points, Set<Shape> named, String key) {
      if (written.unwrapped() instanceof List<?> rows
          && !rows.isEmpty()
          && rows.stream().allMatch(Request::isPair)) {
        return new Request(
            Shape.LIST,
            rows.stream()
                .map(row -> (List<?>) row)
                .map(row -> new WaveVector(number(row.get(0)), number(row.get(1))))
                .toList(),
            points);
      }
      List<String> names =
          named.stream().sorted().map(shape -> Ascii.toLowerCase(shape.name())).toList();
      return Names.match(String.valueOf(written.unwrapped()), names)
          .map(name -> new Request(Shape.valueOf(Ascii.toUpperCase(name)), List.of(), points))
          .orElseThrow(
              () ->
                  new BadInputException(
                      key,
                      "expected %s, or wave vectors in units of π, such as [[1, 0], [2/3, 2/3]]"
                          .formatted(String.join(", ", names))));
    }

    private static boolean isPair(Object row) {
      return row instanceof List<?> parts
          && parts.size() == 2
          && parts.stream().allMatch(part -> Math.abs(number(part)) < 1e6);
    }

    /** A number or a fraction; NaN for anything else. */
    private static double number(Object written) {
      List<Double> parts =
          Splitter.on('/')
              .trimResults()
              .splitToStream(String.valueOf(written))
              .map(part -> Objects.requireNonNullElse(Doubles.tryParse(part), Double.NaN))
              .toList();
      return parts.size() == 1
          ? parts.get(0)
          : parts.size() == 2 ? parts.get(0) / parts.get(1) : Double.NaN;
    }
  }

  enum Shape {
    LIST,
    PATH,
    GRID
  }

  /**
   * One wave vector.
   *
   * @param along on a path, the distance from its start
   * @param label at a corner of the path, its name
   */
  record Point(WaveVector q, @Nullable Double along, @Nullable String label) {}

  BrillouinZone(Hamiltonian hamiltonian) {
    this.hamiltonian = hamiltonian;
    this.geometry =
        hamiltonian.lattice().geometry().orElse((x, y, place) -> new Geometry.Position(x, y));
    this.east = geometry.step(hamiltonian.cell(), Direction.EAST);
    this.south = geometry.step(hamiltonian.cell(), Direction.SOUTH);
  }

  List<Point> points(Request request) {
    return switch (request.shape()) {
      case LIST -> request.listed().stream().map(q -> new Point(q, null, null)).toList();
      case PATH -> path(request.points().orElse(PATH_POINTS));
      case GRID -> grid(request.points().orElse(GRID_POINTS));
    };
  }

  /** The wave vector in the plane, in units of π over the distance of nearest neighbours. */
  private Geometry.Position momentum(WaveVector q) {
    return new Geometry.Position(
        (q.x() * south.y() - q.y() * east.y()) / area(),
        (q.y() * east.x() - q.x() * south.x()) / area());
  }

  List<Double> momentumListed(WaveVector q) {
    return List.of(momentum(q).x() + 0.0, momentum(q).y() + 0.0);
  }

  /**
   * An operator on each site of a tensor, with the phase of its true position as seen from the
   * tensor's.
   */
  Tensor summed(Tensor operator, int site, WaveVector q) {
    int x = hamiltonian.cell().x(site);
    int y = hamiltonian.cell().y(site);
    return IntStream.range(0, hamiltonian.lattice().sitesPerTensor())
        .mapToObj(
            place -> {
              Geometry.Position at = geometry.of(x, y, place).minus(geometry.of(0, 0, 0));
              return hamiltonian
                  .onTensor(operator, site, place)
                  .times(
                      q.phase(
                          (at.x() * south.y() - at.y() * south.x()) / area() - x,
                          (at.y() * east.x() - at.x() * east.y()) / area() - y));
            })
        .reduce(Tensor::plus)
        .orElseThrow();
  }

  private double area() {
    return east.x() * south.y() - east.y() * south.x();
  }

  private List<Point> corners() {
    double cosine =
        (east.x() * south.x() + east.y() * south.y()) / (east.length() * south.length());
    boolean equal = Math.abs(east.length() - south.length()) < ROUNDING;
    Point centre = corner("Γ", 0, 0);
    if (equal && Math.abs(Math.abs(cosine) - 0.5) < ROUNDING) {
      return List.of(
          centre, corner("K", cosine > 0 ? 4.0 / 3 : 2.0 / 3, 2.0 / 3), corner("M", 1, 0), centre);
    }
    return equal && Math.abs(cosine) < ROUNDING
        ? List.of(centre, corner("X", 1, 0), corner("M", 1, 1), centre)
        : List.of(centre, corner("X", 1, 0), corner("S", 1, 1), corner("Y", 0, 1), centre);
  }

  private static Point corner(String name, double x, double y) {
    return new Point(new WaveVector(x, y), null, name);
  }

  /** Every corner, and the other points shared out by length. */
  private List<Point> path(int count) {
    List<Point> corners = corners();
    List<WaveVector> legs =
        Streams.zip(
                corners.stream(),
                corners.stream().skip(1),
                (from, to) -> to.q().plus(from.q().times(-1)))
            .toList();
    double total = legs.stream().mapToDouble(leg -> momentum(leg).length()).sum();
    List<Point> points = new ArrayList<>();
    double along = 0;
    for (int leg = 0; leg < legs.size(); leg++) {
      double length = momentum(legs.get(leg)).length();
      int steps =
          Math.max(1, (int) Math.round((count - 1) * (along + length) / total) - points.size());
      for (int step = 0; step < steps; step++) {
        double share = (double) step / steps;
        points.add(
            new Point(
                corners.get(leg).q().plus(legs.get(leg).times(share)),
                along + share * length,
                step == 0 ? corners.get(leg).label() : null));
      }
      along += length;
    }
    points.add(new Point(corners.get(0).q(), along, corners.get(0).label()));
    return points;
  }

  /**
   * The first zone. With several sites in a tensor the pattern does not repeat as that does, and
   * the grid is twice as wide.
   */
  private List<Point> grid(int side) {
    double period = hamiltonian.lattice().sitesPerTensor() == 1 ? 2 : 4;
    List<Point> points = new ArrayList<>();
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        WaveVector q = new WaveVector(period * column / side, period * row / side);
        points.add(
            new Point(
                IntStream.range(0, 4)
                    .mapToObj(image -> q.plus(new WaveVector(image & 1, image >> 1).times(-period)))
                    .min(
                        Comparator.comparingLong(
                            image -> Math.round(momentum(image).length() / ROUNDING)))
                    .orElseThrow(),
                null,
                null));
      }
    }
    return points;
  }
}
