package org.jpeps.api.model;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.Seed;
import org.jpeps.api.state.UnitCell;

/** The translations that are sums of (width, 0) and (shift, height). */
record Period(int width, int height, int shift) {
  static final Period UNIFORM = new Period(1, 1, 0);
  static final int LONGEST = 64;

  /** As many as {@code lattice.cell} may have. */
  private static final int MOST_LABELS = 1024;

  private static final double ROUNDING = 1e-9;
  private static final int MARGIN = 8;
  private static final int FAR = 10_000;
  private static final double[] TIMES = {0, 0.0137, 0.379, 1.93, 13.1};

  private record Sample(int x, int y, double time, double value) {}

  static Period of(UnitCell cell) {
    return smallest((dx, dy) -> cell.siteAt(dx, dy) == 0, Math.max(cell.width(), cell.height()))
        .orElseThrow();
  }

  /** That of a function, tried on a whole longest period and at some points far away. */
  static Optional<Period> of(Coefficient.Profile profile, boolean timed) {
    List<Sample> samples = new ArrayList<>();
    RandomGenerator random = new Seed(0).stream("period");
    for (double time : timed ? TIMES : new double[] {0}) {
      for (int x = -MARGIN; x < LONGEST; x++) {
        for (int y = -MARGIN; y < LONGEST; y++) {
          samples.add(new Sample(x, y, time, profile.at(x, y, time)));
        }
        int farX = random.nextInt(-FAR, FAR);
        int farY = random.nextInt(-FAR, FAR);
        samples.add(new Sample(farX, farY, time, profile.at(farX, farY, time)));
      }
    }
    // By the size near the origin, or a function that grows would hide its changes there.
    double size =
        samples.stream()
            .filter(sample -> Math.abs(sample.x()) + Math.abs(sample.y()) <= MARGIN)
            .mapToDouble(sample -> Math.abs(sample.value()))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return smallest(
            (dx, dy) ->
                samples.stream()
                    .allMatch(
                        sample ->
                            agree(
                                sample.value(),
                                profile.at(sample.x() + dx, sample.y() + dy, sample.time()),
                                size)),
            LONGEST)
        .filter(
            period ->
                samples.stream()
                    .allMatch(
                        sample ->
                            agree(
                                sample.value(), period.inFirstRepetition(profile, sample), size)));
  }

  /** Whether two values of a function of some size differ by rounding only. */
  static boolean agree(double first, double second, double size) {
    return Double.compare(first, second) == 0
        || Math.abs(first - second)
            <= ROUNDING * Math.max(size, Math.min(Math.abs(first), Math.abs(second)));
  }

  /** Every period of so many tensors, unsheared and square ones first. */
  static Stream<Period> ofSize(int size) {
    return IntStream.rangeClosed(1, size)
        .filter(width -> size % width == 0)
        .boxed()
        .flatMap(
            width ->
                IntStream.range(0, width).mapToObj(shift -> new Period(width, size / width, shift)))
        .sorted(
            Comparator.comparingLong(Period::labels)
                .thenComparingInt(period -> Math.abs(period.width - period.height)));
  }

  int size() {
    return width * height;
  }

  /** Whether whatever repeats with another period also repeats with this one. */
  boolean holds(Period other) {
    return other.contains(width, 0) && other.contains(shift, height);
  }

  /** The smallest that holds both; empty if it is too large for a cell. */
  Optional<Period> with(Period other) {
    return smallest((dx, dy) -> contains(dx, dy) && other.contains(dx, dy), MOST_LABELS)
        .filter(Period::fitsACell);
  }

  boolean fitsACell() {
    return labels() <= MOST_LABELS;
  }

  UnitCell cell() {
    return UnitCell.sheared(width, height, shift);
  }

  private double inFirstRepetition(Coefficient.Profile profile, Sample sample) {
    return profile.at(
        Math.floorMod(sample.x() - Math.floorDiv(sample.y(), height) * shift, width),
        Math.floorMod(sample.y(), height),
        sample.time());
  }

  private long labels() {
    return (long) size() * width / IntMath.gcd(width, shift);
  }

  private boolean contains(int dx, int dy) {
    return dy % height == 0 && (dx - dy / height * shift) % width == 0;
  }

  private static Optional<Period> smallest(BiPredicate<Integer, Integer> repeats, int longest) {
    int width =
        IntStream.rangeClosed(1, longest).filter(dx -> repeats.test(dx, 0)).findFirst().orElse(0);
    for (int height = 1; height <= longest; height++) {
      for (int shift = 0; shift < width; shift++) {
        if (repeats.test(shift, height)) {
          return Optional.of(new Period(width, height, shift));
        }
      }
    }
    return Optional.empty();
  }
}
