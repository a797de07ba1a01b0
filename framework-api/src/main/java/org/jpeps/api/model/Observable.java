package org.jpeps.api.model;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;

/**
 * Any term, laid onto the cell of a Hamiltonian in order to be measured. The operators are in the
 * Hamiltonian's frame, and need not be Hermitian.
 *
 * @param local its copies in the first repetition of the cell
 * @param averaged the same, each averaged over the whole plane, through which a coefficient or a
 *     spiral may change it
 */
public record Observable(List<PlacedTerm> local, List<PlacedTerm> averaged) {
  /**
   * Lays out a term as it is at a time.
   *
   * @throws BadInputException if the lattice has no place for it, or its coefficient no period
   */
  public static Observable of(Term term, Hamiltonian hamiltonian, double time) {
    UnitCell cell = hamiltonian.cell();
    UnitCell period = ModelOnLattice.holding(cell, List.of(term));
    TurningFrame frame = hamiltonian.frame();
    List<PlacedTerm> local = new ArrayList<>();
    List<PlacedTerm> averaged = new ArrayList<>();
    for (Terms.Copy copy : hamiltonian.copiesToMeasure(term)) {
      PlacedTerm bare = copy.placed();
      int own = bare.group().site();
      local.add(
          bare.with(
              frame
                  .seen(bare, frame.angle(cell.x(own), cell.y(own)))
                  .times(ModelOnLattice.finite(term, cell.x(own), cell.y(own), time))));
      List<Tensor> repetitions = new ArrayList<>();
      for (int site : period.sites()) {
        if (cell.siteAt(period.x(site), period.y(site)) == own) {
          double factor = ModelOnLattice.finite(term, period.x(site), period.y(site), time);
          frame
              .anglesOf(period, site, bare.group().offsets().size())
              .forEach(angle -> repetitions.add(frame.seen(bare, angle).times(factor)));
        }
      }
      averaged.add(
          bare.with(
              repetitions.stream()
                  .reduce(Tensor::plus)
                  .orElseThrow()
                  .times(1.0 / repetitions.size())));
    }
    return new Observable(local, averaged);
  }

  /** The sum with a term on the same sites. */
  public Observable plus(Observable other) {
    return new Observable(
        Streams.zip(local.stream(), other.local.stream(), PlacedTerm::plus).toList(),
        Streams.zip(averaged.stream(), other.averaged.stream(), PlacedTerm::plus).toList());
  }
}
