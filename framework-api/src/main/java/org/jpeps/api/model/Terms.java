package org.jpeps.api.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Names;
import org.jpeps.api.internal.Spelling;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;

/** A model's terms, checked against a lattice and a cell. */
final class Terms {
  /** The most states that one tensor may hold; a gate has this to the fourth power entries. */
  private static final int MAX_DIMENSION = 64;

  private static final double ROUNDING = 1e-12;

  private final List<Term> terms;

  Terms(Model model, Lattice lattice, UnitCell cell) {
    int dimension = model.space().dimension();
    if (Math.pow(dimension, lattice.sitesPerTensor()) > MAX_DIMENSION) {
      throw new BadInputException(
          "model",
          "%d sites of %d states in one tensor exceed the limit of %d states"
              .formatted(lattice.sitesPerTensor(), dimension, MAX_DIMENSION));
    }
    Set<String> places = placesOn(lattice, cell);
    terms =
        model.terms().stream()
            .filter(term -> term.operator().norm() != 0)
            .map(term -> placed(term, places, cell))
            .toList();
    for (Term term : terms) {
      int size = term.on().equals(Term.SITE) ? dimension : dimension * dimension;
      if (!Arrays.equals(term.operator().shape(), new int[] {size, size})) {
        throw new BadInputException(
            term.key(),
            "a term on '%s' acts on %s, as a %d×%d matrix, but this one is %s"
                .formatted(
                    term.on(),
                    size == dimension ? "one site" : "two sites",
                    size,
                    size,
                    term.operator()));
      }
      if (!Double.isFinite(term.operator().norm())) {
        throw new BadInputException(term.key(), "the term on '" + term.on() + "' is not finite");
      }
    }
  }

  /** The sum of the terms that are on any of these names, if there are any. */
  Optional<Tensor> sum(List<String> names) {
    List<Term> acting = terms.stream().filter(term -> names.contains(term.on())).toList();
    return acting.stream()
        .map(Term::operator)
        .reduce(Tensor::plus)
        .map(sum -> hermitian(sum, acting).realIfPossible());
  }

  private static Term placed(Term term, Set<String> places, UnitCell cell) {
    return Names.match(term.on(), places)
        .map(place -> new Term(place, term.operator(), term.key()))
        .orElseThrow(() -> new BadInputException(term.key(), whyNot(term.on(), places, cell)));
  }

  private static String whyNot(String on, Set<String> places, UnitCell cell) {
    String valid = String.join(", ", new TreeSet<>(places));
    if (cell.rows().stream().anyMatch(row -> Names.match(on, row).isPresent())) {
      return "'%s' is a tensor of the unit cell, and a term cannot single one out: it acts on every site, or on every bond of one name. Valid: %s"
          .formatted(on, valid);
    }
    if (Spelling.intended(on, places).isEmpty()) {
      return "this lattice has no bonds called '%s', on which this term acts. Drop the term, or choose another lattice. Terms here can be on: %s"
          .formatted(on, valid);
    }
    return "this lattice has no bonds called '%s'. %s".formatted(on, Names.suggest(on, places));
  }

  private static Set<String> placesOn(Lattice lattice, UnitCell cell) {
    Set<String> places = new HashSet<>(Set.of(Term.SITE));
    for (int y = 0; y <= cell.height(); y++) {
      for (int x = 0; x <= cell.width(); x++) {
        int site = cell.siteAt(x, y);
        if (!lattice.bonds(x, y).equals(lattice.bonds(cell.x(site), cell.y(site)))) {
          throw new BadInputException(
              "lattice.cell",
              "the lattice does not repeat as the cell %s does; %s would work"
                  .formatted(cell, lattice.cells().get(0)));
        }
        lattice.bonds(x, y).forEach(bond -> places.addAll(bond.names()));
      }
    }
    return places;
  }

  private static Tensor hermitian(Tensor sum, List<Term> acting) {
    Tensor excess = sum.minus(sum.adjoint());
    if (excess.norm() <= ROUNDING * sum.norm()) {
      return sum;
    }
    Term culprit =
        Collections.max(
            acting, Comparator.comparingDouble(term -> term.operator().inner(excess).re()));
    throw new BadInputException(
        culprit.key(),
        "the Hamiltonian is not Hermitian: this term on '%s' lacks its conjugate"
            .formatted(culprit.on()));
  }
}
