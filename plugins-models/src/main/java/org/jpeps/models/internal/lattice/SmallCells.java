package org.jpeps.models.internal.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Order;
import org.jpeps.api.state.UnitCell;

/** Every way in which a few tensors can repeat over the plane. */
public final class SmallCells {
  /** The most tensors in a cell, as a multiple of the fewest that the lattice allows. */
  private static final int GROWTH = 4;

  private static final int MOST_TENSORS = 6;

  private SmallCells() {}

  /** The Hamiltonian on each small cell that it repeats with, smallest first. */
  public static List<Hamiltonian> allowing(Hamiltonian hamiltonian) {
    List<Hamiltonian> all = new ArrayList<>();
    for (int size = 1; size <= MOST_TENSORS; size++) {
      if (all.isEmpty() || size <= GROWTH * all.get(0).cell().size()) {
        ofSize(size).forEach(cell -> hamiltonian.tryOn(cell).ifPresent(all::add));
      }
    }
    return all;
  }

  /** The Hamiltonian on the smallest part of its cell on which an order repeats. */
  public static Hamiltonian tightest(Hamiltonian hamiltonian, Order order) {
    return IntStream.range(1, Math.min(MOST_TENSORS + 1, hamiltonian.cell().size()))
        .boxed()
        .flatMap(size -> ofSize(size).stream())
        .filter(cell -> order.fits(cell, hamiltonian.lattice().sitesPerTensor()))
        .filter(hamiltonian.cell()::holds)
        .flatMap(cell -> hamiltonian.tryOn(cell).stream())
        .findFirst()
        .orElse(hamiltonian);
  }

  /** Blocks of width × height tensors, each row of which lies some way east of the one above. */
  static List<UnitCell> ofSize(int size) {
    List<UnitCell> cells = new ArrayList<>();
    for (int width = size; width >= 1; width--) {
      for (int shift = 0; size % width == 0 && shift < width; shift++) {
        cells.add(UnitCell.sheared(width, size / width, shift));
      }
    }
    return cells;
  }
}
