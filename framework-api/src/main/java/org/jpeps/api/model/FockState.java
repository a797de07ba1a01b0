package org.jpeps.api.model;

import java.util.Comparator;
import java.util.List;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.UnitCell;

/**
 * X₁ X₂ … |0⟩ for a product state |0⟩ of the plane, where each X = |level⟩⟨0| excites another
 * tensor.
 */
record FockState(List<Excitation> excitations) {
  private static final Comparator<Excitation> READING = Comparator.comparing(Excitation::at);

  /**
   * One X.
   *
   * @param at the tensor's position in the plane
   * @param odd whether it changes the parity of fermions
   */
  record Excitation(Offset at, int level, boolean odd) {}

  /** The same operators in reading order. */
  FockState sorted() {
    return new FockState(excitations.stream().sorted(READING).toList());
  }

  /** What {@link #sorted} must be multiplied by to give this state. */
  int sign() {
    int sign = 1;
    for (int i = 0; i < excitations.size(); i++) {
      for (Excitation later : excitations.subList(i + 1, excitations.size())) {
        Excitation own = excitations.get(i);
        sign *= own.odd() && later.odd() && READING.compare(own, later) > 0 ? -1 : 1;
      }
    }
    return sign;
  }

  /** The translation of the cell that takes the first copy of a sorted state to this one. */
  Offset translation(UnitCell cell) {
    Offset first = excitations.get(0).at();
    int site = cell.siteAt(first.dx(), first.dy());
    return first.from(new Offset(cell.x(site), cell.y(site)));
  }

  /** That first copy, which stands for all. */
  FockState representative(UnitCell cell) {
    Offset shift = translation(cell);
    return new FockState(
        excitations.stream()
            .map(each -> new Excitation(each.at().from(shift), each.level(), each.odd()))
            .toList());
  }
}
