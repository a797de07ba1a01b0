package org.jpeps.api.model;

import org.jpeps.api.state.UnitCell;

/**
 * A coplanar arrangement of classical spins, from which a product state starts.
 *
 * @param name what {@code state.initial.order} calls it
 * @param angles the direction of each spin
 */
public record Order(String name, Angles angles) {
  /** Every spin the same way. */
  public static final Order UNIFORM = new Order("uniform", (x, y, place) -> 0);

  /** The direction of each spin. */
  @FunctionalInterface
  public interface Angles {
    /** The angle, in whole turns, of the site at one place within the tensor at (x, y). */
    double turns(int x, int y, int place);
  }

  /** Whether the order repeats as the cell does. */
  public boolean fits(UnitCell cell, int sitesPerTensor) {
    for (int y = 0; y <= cell.height(); y++) {
      for (int x = 0; x <= cell.width(); x++) {
        int site = cell.siteAt(x, y);
        for (int place = 0; place < sitesPerTensor; place++) {
          double gap = angles.turns(x, y, place) - angles.turns(cell.x(site), cell.y(site), place);
          if (Math.abs(gap - Math.rint(gap)) > 1e-9) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
