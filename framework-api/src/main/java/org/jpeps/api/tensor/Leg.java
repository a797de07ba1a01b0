package org.jpeps.api.tensor;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jpeps.api.internal.blocks.Axis;
import org.jpeps.api.internal.blocks.Group;
import org.jpeps.api.internal.blocks.Regrouping;
import org.jpeps.api.internal.dense.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * An index with a {@link Charge} for each of its values. A tensor on such legs holds only the
 * entries whose charges add up to its own, and a leg can be summed only against its {@link #dual}.
 * The legs of a dense tensor are {@link #plain}.
 *
 * <p>Charges count from that of a leg's first value, and the tensor's own makes up for that.
 */
public final class Leg {
  final Axis axis;

  Leg(Axis axis) {
    this.axis = axis;
  }

  /** A leg without charges. */
  public static Leg plain(int dimension) {
    return new Leg(Axis.plain(dimension));
  }

  /** The leg with these charges, less the first. */
  public static Leg of(List<Charge> charges) {
    checkArgument(!charges.isEmpty(), "a leg needs a value");
    return new Leg(
        Axis.of(
            charges.stream().map(charge -> charge.group).reduce(Group.TRIVIAL, Group::with),
            charges.stream().mapToLong(charge -> charge.code).toArray()));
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

  /** The two legs that this is the fusion of, the slower with a given dimension. */
  public List<Leg> split(int slower) {
    return Regrouping.of(List.of(axis), Shapes.completed(new int[] {slower, -1}, dimension()))
        .stream()
        .map(Leg::new)
        .toList();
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
