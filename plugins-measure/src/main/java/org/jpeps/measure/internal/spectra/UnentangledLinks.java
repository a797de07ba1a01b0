package org.jpeps.measure.internal.spectra;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.ProductSpectrum;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * A replaced tensor changes its neighbours only through the entanglement that the ground state has
 * on its links. Where a term of H crosses links that have none, it cannot dress an excitation, at
 * any D.
 */
record UnentangledLinks(
    Hamiltonian hamiltonian, LocalValues values, EnergyScale scale, TensorAlgebra algebra) {
  /** The correlation of a link's ends below which it is empty. */
  private static final double EMPTY = 1e-6;

  /** A squared matrix element, over the largest scale's square, that moves no level noticeably. */
  private static final double NEGLIGIBLE = 1e-3;

  /** The variance, in the same unit, below which a product state is an eigenstate. */
  private static final double EIGENSTATE = 1e-7;

  /** The doubt about the excitations, unless nothing is there to dress them. */
  Optional<Doubt> doubt() {
    if (!areCrossed()) {
      return Optional.empty();
    }
    Optional<ProductSpectrum> eigenstate =
        ProductSpectrum.near(hamiltonian, values::siteDensity, algebra)
            .filter(product -> product.variance(1) < EIGENSTATE * unit());
    if (eigenstate.isEmpty()) {
      return Optional.of(
          Doubt.of(
              Doubt.ANSATZ,
              "H couples parts of this state that are not entangled, so the excitations lack all dressing across those links. Try a larger state.D; if the links stay empty, no D helps"));
    }
    return eigenstate
        .map(ProductSpectrum::varianceOfLowestWave)
        .filter(variance -> variance > NEGLIGIBLE * unit())
        .map(
            variance ->
                Doubt.of(
                    Doubt.ANSATZ,
                    "this product state has empty links, so an excitation stays on one tensor. H spreads the lowest one over several, with a variance of %.2g, and its true energy is lower. No D or chi helps: take it as an upper bound",
                    variance));
  }

  /** Whether a term acts on tensors that no path of entangled links joins. */
  private boolean areCrossed() {
    Offset here = new Offset(0, 0);
    Stream<Boolean> ofPairs =
        hamiltonian.couplings().entrySet().stream()
            .filter(coupling -> matters(coupling.getValue()))
            .map(coupling -> coupling.getKey())
            .map(pair -> areJoined(pair.site(), List.of(here, new Offset(pair.dx(), pair.dy()))));
    Stream<Boolean> ofWideTerms =
        hamiltonian.wideTerms().stream()
            .filter(term -> matters(term.operator()))
            .map(term -> areJoined(term.group().site(), term.group().tensors()));
    return Stream.concat(ofPairs, ofWideTerms).anyMatch(joined -> !joined);
  }

  private boolean matters(Tensor term) {
    return Math.pow(term.traceless().norm(), 2) > NEGLIGIBLE * unit();
  }

  /** By a breadth-first search from a site, as far as a term can reach. */
  private boolean areJoined(int site, List<Offset> tensors) {
    UnitCell cell = hamiltonian.cell();
    Set<Offset> reached = new HashSet<>(List.of(new Offset(0, 0)));
    Deque<Offset> open = new ArrayDeque<>(reached);
    while (!open.isEmpty() && !reached.containsAll(tensors)) {
      Offset at = open.remove();
      int there = cell.siteAt(cell.x(site) + at.dx(), cell.y(site) + at.dy());
      for (Direction leg : Direction.values()) {
        Offset next = new Offset(at.dx() + leg.dx(), at.dy() + leg.dy());
        if (Math.max(Math.abs(next.dx()), Math.abs(next.dy())) < SiteGroup.WINDOW
            && values.correlation(cell.link(there, leg)) > EMPTY
            && reached.add(next)) {
          open.add(next);
        }
      }
    }
    return reached.containsAll(tensors);
  }

  private double unit() {
    return Math.pow(scale.largest(), 2);
  }
}
