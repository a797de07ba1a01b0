package org.jpeps.api.internal.blocks;

import static com.google.common.base.Preconditions.checkArgument;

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
    checkCertain(axes.stream().allMatch(axis -> axis.dimension() > 1 || axis.isUnit()), axes);
    for (int dimension : dimensions) {
      Axis axis = Axis.plain(1);
      while (axis.dimension() % dimension != 0) {
        axis = axis.times(waiting.pop());
      }
      if (axis.dimension() > dimension) {
        checkCertain(!axis.beginsWithFermions(), axes);
        List<Axis> parts = axis.split(dimension);
        waiting.push(parts.get(1));
        axis = parts.get(0);
      }
      regrouped.add(axis);
    }
    return regrouped;
  }

  private static void checkCertain(boolean certain, List<Axis> axes) {
    checkArgument(
        certain,
        "sizes alone do not say where the fermions of %s go. Use fused and split in place of reshape",
        axes);
  }
}
