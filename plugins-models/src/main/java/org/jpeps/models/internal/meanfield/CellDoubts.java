package org.jpeps.models.internal.meanfield;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jpeps.api.Doubt;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.UnitCell;

/** Words a product state that lies lower than the cell allows, with a cell that would hold it. */
final class CellDoubts {
  private static final int LONGEST_PERIOD = 64;

  private CellDoubts() {}

  static Doubt of(ProductState lower, double allowed, Hamiltonian hamiltonian) {
    UnitCell cell = lower.cell();
    UnitCell advised =
        hamiltonian.unturned().on(cell).takesGates()
            ? cell
            : forGates(
                UnitCell.rectangle(Math.max(2, cell.width()), Math.max(2, cell.height())),
                hamiltonian);
    return doubt(
        "a state of " + cell.size() + " tensors",
        lower.energyPerSite(),
        allowed,
        hamiltonian,
        "lattice.cell = " + advised);
  }

  static Doubt of(Spirals.Found lower, boolean conserved, double allowed, Hamiltonian hamiltonian) {
    double x = lower.spiral().qx();
    double y = lower.spiral().qy();
    String spiral =
        String.format(
            Locale.ROOT,
            "a spiral about %s with q = [%s, %s], which turns by %s° along x and %s° along y,",
            lower.family().axis(),
            rounded(x, 3),
            rounded(y, 3),
            rounded(180 * x, 1),
            rounded(180 * y, 1));
    UnitCell advised = UnitCell.rectangle(period(x), period(y));
    if (hamiltonian.unturned().tryOn(advised).isEmpty()) {
      advised = UnitCell.rectangle(even(advised.width()), even(advised.height()));
    }
    String turning =
        conserved
            ? "lattice.spiral { q = auto, axis = %s }, or ".formatted(lower.spiral().axis())
            : "";
    return doubt(
        spiral,
        lower.energyPerSite(),
        allowed,
        hamiltonian,
        turning + "lattice.cell = " + forGates(advised, hamiltonian));
  }

  private static UnitCell forGates(UnitCell cell, Hamiltonian hamiltonian) {
    return hamiltonian
        .unturned()
        .tryOn(cell)
        .filter(laid -> !laid.takesGates())
        .flatMap(Hamiltonian::cellForGates)
        .orElse(cell);
  }

  private static Doubt doubt(
      String what, double energy, double allowed, Hamiltonian hamiltonian, String advised) {
    return Doubt.of(
        Doubt.CELL,
        "in mean field %s has e = %.6g, below the %.6g that the cell %s allows. Try %s",
        what,
        energy,
        allowed,
        hamiltonian.cell(),
        advised);
  }

  /**
   * The shortest period, from 2, whose wave vector is off by under a tenth of the way to collinear
   * order.
   */
  private static int period(double q) {
    double slack = Math.max(1e-3, 0.1 * Math.abs(q - Math.rint(q)));
    return IntStream.rangeClosed(2, LONGEST_PERIOD)
        .filter(length -> Math.abs(Math.IEEEremainder(q, 2.0 / length)) <= slack)
        .findFirst()
        .orElse(LONGEST_PERIOD);
  }

  private static int even(int length) {
    return length % 2 == 0 ? length : 2 * length;
  }

  private static String rounded(double value, int decimals) {
    return BigDecimal.valueOf(value)
        .setScale(decimals, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}
