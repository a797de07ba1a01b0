package org.jpeps.api.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * A rotating frame. The frame that a Hamiltonian is written in. Its operators, and the tensors of
 * its states, are those of the laboratory rotated back by a {@link Spiral}, or by nothing.
 */
public final class TurningFrame {
  /** The laboratory's own. */
  static final TurningFrame AT_REST = new TurningFrame(null, null, false);

  private final @Nullable Spiral spiral;
  private final @Nullable SpinRotations turns;
  private final boolean adjustable;

  TurningFrame(@Nullable Spiral spiral, @Nullable SpinRotations turns, boolean adjustable) {
    this.spiral = spiral;
    this.turns = turns;
    this.adjustable = adjustable;
  }

  /** Empty if the frame does not turn. */
  public Optional<Spiral> spiral() {
    return Optional.ofNullable(spiral);
  }

  /** Whether the wave vector is the state's to choose. H then keeps its form under any turn. */
  public boolean isAdjustable() {
    return adjustable;
  }

  /** The turn at a position. */
  public double angle(int x, int y) {
    return spiral == null ? 0 : spiral.angle(x, y);
  }

  /** An operator of the laboratory on some tensors, one for each angle, as this frame sees it. */
  public Tensor seen(Tensor operator, double... angles) {
    return turns == null ? operator : turns.seen(operator, angles);
  }

  /**
   * The angles of a site's repetitions over the plane, its own first. Where there are very many,
   * these are enough for the mean of any product of two operators.
   */
  public List<Double> anglesOf(UnitCell cell, int site) {
    return anglesOf(cell, site, 2);
  }

  /** An operator of the laboratory whose first tensor is at an angle, as this frame sees it. */
  Tensor seen(PlacedTerm term, double angle) {
    return turns == null
        ? term.operator()
        : turns.seenOnSites(
            term.operator(),
            term.group().offsets().stream()
                .mapToDouble(offset -> angle + angle(offset.dx(), offset.dy()))
                .toArray());
  }

  /** Enough for a product of so many operators. */
  List<Double> anglesOf(UnitCell cell, int site, int operators) {
    if (turns == null) {
      return List.of(0.0);
    }
    List<Double> shifts = new ArrayList<>();
    for (int y = 0; y <= cell.height(); y++) {
      for (int x = 0; x <= cell.width(); x++) {
        if (cell.siteAt(x, y) == 0) {
          shifts.add(angle(x, y) / (2 * Math.PI));
        }
      }
    }
    int most = operators * turns.range() + 1;
    int count =
        IntStream.range(1, most)
            .filter(
                n ->
                    shifts.stream()
                        .allMatch(shift -> Math.abs(Math.IEEEremainder(n * shift, 1)) < 1e-9))
            .findFirst()
            .orElse(most);
    double own = angle(cell.x(site), cell.y(site));
    return IntStream.range(0, count).mapToObj(i -> own + 2 * Math.PI * i / count).toList();
  }

  /** The frame with another wave vector about the same axis. */
  TurningFrame withPitchOf(Spiral other) {
    return new TurningFrame(other, turns, adjustable);
  }

  /** A term in the rotating frame, where it must be the same in every repetition of the cell. */
  PlacedTerm repeating(PlacedTerm term, UnitCell cell) {
    if (spiral == null) {
      return term;
    }
    List<Double> angles =
        new ArrayList<>(anglesOf(cell, term.group().site(), term.group().offsets().size()));
    if (isAdjustable()) {
      angles.add(angles.get(0) + 1);
    }
    Tensor first = seen(term, angles.get(0));
    for (double angle : angles.subList(1, angles.size())) {
      if (seen(term, angle).minus(first).norm() > 1e-9 * first.norm()) {
        throw new BadInputException(
            "lattice.spiral",
            "H changes under turns about %s, so in the frame %s it does not repeat as the cell %s does. Try another axis, or a larger cell without a spiral"
                .formatted(spiral.axis(), spiral, cell));
      }
    }
    return term.with(first);
  }
}
