package org.jpeps.environment.internal.fixedpoint;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.UnitCell;

/**
 * An immutable table with one entry for each side of each site.
 *
 * @param entries four for each site
 */
public record Sides<T>(List<T> entries) {
  public static <T> Sides<T> of(UnitCell cell, BiFunction<Integer, Direction, T> entry) {
    List<T> entries = new ArrayList<>();
    for (int site : cell.sites()) {
      for (Direction side : Direction.values()) {
        entries.add(entry.apply(site, side));
      }
    }
    return new Sides<>(List.copyOf(entries));
  }

  /** The first site's entries, for every site of a cell. */
  public Sides<T> tiled(UnitCell cell) {
    return of(cell, (site, side) -> at(0, side));
  }

  public T at(int site, Direction side) {
    return entries.get(index(site, side));
  }

  public Sides<T> with(int site, Direction side, T entry) {
    List<T> changed = new ArrayList<>(entries);
    changed.set(index(site, side), entry);
    return new Sides<>(Collections.unmodifiableList(changed));
  }

  /** Hands each entry to {@code store}, with a name for its place. */
  public void forEachNamed(BiConsumer<String, T> store) {
    for (int site = 0; site < entries.size() / 4; site++) {
      for (Direction side : Direction.values()) {
        store.accept(name(site, side), at(site, side));
      }
    }
  }

  /** The table whose entries {@link #forEachNamed} stored. */
  public static <T> Sides<T> ofNamed(UnitCell cell, Function<String, T> stored) {
    return of(cell, (site, side) -> stored.apply(name(site, side)));
  }

  private static String name(int site, Direction side) {
    return site + "/" + side.name().toLowerCase(Locale.ROOT);
  }

  private static int index(int site, Direction side) {
    return 4 * site + side.axis() - 1;
  }
}
