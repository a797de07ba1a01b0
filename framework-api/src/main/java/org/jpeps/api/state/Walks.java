package org.jpeps.api.state;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/** Finds the shortest walks through some tensors that stay in their rectangle and never cross. */
final class Walks {
  private final List<Offset> stops;
  private final List<List<Offset>> found = new ArrayList<>();

  private Walks(List<Offset> stops) {
    this.stops = stops;
  }

  /** There always is one, since a snake covers the whole rectangle. */
  static List<List<Offset>> through(List<Offset> stops) {
    Walks walks = new Walks(stops);
    for (int length = stops.size(); walks.found.isEmpty(); length++) {
      for (Offset start : stops) {
        walks.extend(List.of(start), length);
      }
    }
    return walks.found;
  }

  private void extend(List<Offset> walk, int length) {
    Offset end = walk.get(walk.size() - 1);
    if (walk.size() == length) {
      if (walk.containsAll(stops) && walk.get(0).compareTo(end) <= 0) {
        found.add(walk);
      }
      return;
    }
    for (Direction step : Direction.values()) {
      Offset next = new Offset(end.dx() + step.dx(), end.dy() + step.dy());
      if (!walk.contains(next) && isWithin(next, Offset::dx) && isWithin(next, Offset::dy)) {
        extend(ImmutableList.<Offset>builder().addAll(walk).add(next).build(), length);
      }
    }
  }

  private boolean isWithin(Offset tensor, ToIntFunction<Offset> coordinate) {
    int own = coordinate.applyAsInt(tensor);
    return stops.stream().mapToInt(coordinate).anyMatch(stop -> stop <= own)
        && stops.stream().mapToInt(coordinate).anyMatch(stop -> stop >= own);
  }
}
