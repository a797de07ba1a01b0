package org.jpeps.environment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.UnitCell;

/**
 * An immutable table with one entry for each side of each site.
 *
 * @param entries four for each site
 */
record Sides<T>(List<T> entries) {
  static <T> Sides<T> of(UnitCell cell, BiFunction<Integer, Direction, T> entry) {
    List<T> entries = new ArrayList<>();
    for (int site : cell.sites()) {
      for (Direction side : Direction.values()) {
        entries.add(entry.apply(site, side));
      }
    }
    return new Sides<>(List.copyOf(entries));
  }

  T at(int site, Direction side) {
    return entries.get(index(site, side));
  }

  Sides<T> with(int site, Direction side, T entry) {
    List<T> changed = new ArrayList<>(entries);
    changed.set(index(site, side), entry);
    return new Sides<>(Collections.unmodifiableList(changed));
  }

  private static int index(int site, Direction side) {
    return 4 * site + side.axis() - 1;
  }
}
