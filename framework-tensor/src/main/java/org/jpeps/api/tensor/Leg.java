package org.jpeps.api.tensor;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jpeps.api.internal.blocks.Axis;
import org.jpeps.api.internal.blocks.Group;
import org.jpeps.api.internal.blocks.Sign;
import org.jspecify.annotations.Nullable;

/**
 * An index with a {@link Charge} for each of its values. A tensor on such legs holds only the
 * entries whose charges add up to its own, and a leg can be summed only against its {@link #dual}.
 * The legs of a dense tensor are {@link #plain}.
 *
 * <p>Charges count from that of a leg's first value, and the tensor's own makes up for that. The
 * parity of fermions is absolute.
 */
public final class Leg {
  final Axis axis;

  /**
   * The fermions of one value. Fusing adds them, and the dual turns them round.
   *
   * @param in on lines that point in, as a bra's do
   * @param out on lines that point out, as a ket's do
   */
  public record Lines(int in, int out) {}

  Leg(Axis axis) {
    this.axis = axis;
  }

  /** A leg without charges. */
  public static Leg plain(int dimension) {
    return new Leg(Axis.plain(dimension));
  }

  /** The leg with these charges, less the first. It points out. */
  public static Leg of(List<Charge> charges) {
    checkArgument(!charges.isEmpty(), "a leg needs a value");
    return new Leg(
        Axis.of(
            charges.stream().map(charge -> charge.group).reduce(Group.TRIVIAL, Group::with),
            charges.stream().mapToLong(charge -> charge.code).toArray()));
  }

  /** The fusion of several, the first slowest. */
  public static Leg fused(List<Leg> parts) {
    return new Leg(Axis.fused(Lists.transform(parts, part -> part.axis)));
  }

  /** Whether it has a parity of fermions. */
  public boolean isGraded() {
    return axis.group().isGraded();
  }

  /** Those of each value. */
  public List<Lines> lines() {
    return Arrays.stream(axis.lines())
        .mapToObj(lines -> new Lines(Sign.in(lines), Sign.out(lines)))
        .toList();
  }

  /** The same charges with other lines, which must have their parities. */
  public Leg withLines(List<Lines> lines) {
    List<Charge> charges = charges();
    checkArgument(
        lines.size() == dimension()
            && Streams.zip(
                    lines.stream(),
                    charges.stream(),
                    (own, charge) ->
                        Math.min(own.in(), own.out()) >= 0
                            && Math.max(own.in(), own.out()) < 100
                            && (own.in() + own.out()) % 2 == (charge.isOdd() ? 1 : 0))
                .allMatch(fits -> fits),
        "the lines %s do not fit %s",
        lines,
        this);
    return new Leg(
        Axis.of(
            axis.group(),
            charges.stream().mapToLong(charge -> charge.code).toArray(),
            lines.stream().mapToInt(own -> Sign.lines(own.in(), own.out())).toArray()));
  }

  /** The number of its values. */
  public int dimension() {
    return axis.dimension();
  }

  /** The charge of each value. */
  public List<Charge> charges() {
    return IntStream.range(0, dimension())
        .mapToObj(value -> new Charge(axis.group(), axis.chargeAt(value)))
        .toList();
  }

  /** How many values have each charge, in order of first appearance. */
  public Map<Charge, Integer> sectors() {
    Map<Charge, Integer> sectors = new LinkedHashMap<>();
    IntStream.range(0, axis.sectorCount())
        .forEach(
            sector ->
                sectors.put(new Charge(axis.group(), axis.chargeOf(sector)), axis.sizeOf(sector)));
    return sectors;
  }

  /** The leg with the opposite charges. */
  public Leg dual() {
    return new Leg(axis.dual());
  }

  /** The fusion with a leg that runs faster. */
  public Leg times(Leg faster) {
    return new Leg(axis.times(faster.axis));
  }

  /**
   * The two legs that this is the fusion of. The slower has a given dimension, and no fermion in
   * its first value.
   */
  public List<Leg> split(int slower) {
    checkArgument(dimension() % slower == 0, "%s has no part of dimension %s", this, slower);
    return axis.split(slower).stream().map(Leg::new).toList();
  }

  /** The fusion of so many copies. */
  public Leg power(int copies) {
    return new Leg(Axis.fused(Collections.nCopies(copies, axis)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Leg leg && axis.equals(leg.axis);
  }

  @Override
  public int hashCode() {
    return axis.hashCode();
  }

  @Override
  public String toString() {
    return axis.toString();
  }
}
