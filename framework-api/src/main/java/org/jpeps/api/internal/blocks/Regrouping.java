package org.jpeps.api.internal.blocks;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Fuses and splits axes until they have other dimensions. */
public final class Regrouping {
  private Regrouping() {}

  public static List<Axis> of(List<Axis> axes, int[] dimensions) {
    Deque<Axis> waiting = new ArrayDeque<>(axes);
    List<Axis> regrouped = new ArrayList<>();
    for (int dimension : dimensions) {
      Axis axis = Axis.plain(1);
      while (axis.dimension() % dimension != 0) {
        axis = axis.times(waiting.pop());
      }
      if (axis.dimension() > dimension) {
        int rest = axis.dimension() / dimension;
        Axis slower = axis.select(dimension, value -> value * rest);
        Axis faster = axis.select(rest, value -> value);
        checkArgument(
            slower.times(faster).equals(axis),
            "the charges of %s do not come apart into %s",
            axes,
            Ints.asList(dimensions));
        waiting.push(faster);
        axis = slower;
      }
      regrouped.add(axis);
    }
    return regrouped;
  }
}
