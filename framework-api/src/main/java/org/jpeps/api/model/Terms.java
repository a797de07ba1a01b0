package org.jpeps.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Names;
import org.jpeps.api.internal.text.Spelling;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;

/** Terms, checked against a lattice, and where they act on a cell. */
final class Terms {
  /** The most states that one tensor may hold; a gate has this to the fourth power entries. */
  private static final int MAX_DIMENSION = 64;

  private static final List<Offset> PLAQUETTE =
      List.of(new Offset(0, 0), new Offset(1, 0), new Offset(1, 1), new Offset(0, 1));

  private final Lattice lattice;
  private final UnitCell cell;
  private final int dimension;
  private final SiteSpace space;
  private final ModelOnLattice model;
  private final boolean measured;
  private final List<Term> terms;

  /** A term at one of its places, without its coefficient. */
  record Copy(Term term, PlacedTerm placed) {}

  /**
   * Checks terms in the space of a model.
   *
   * @param measured whether they are only measured, so that two sites may lie at any distance
   */
  Terms(List<Term> given, ModelOnLattice model, UnitCell cell, boolean measured) {
    this.lattice = model.lattice();
    this.cell = cell;
    this.dimension = model.largestSpace().dimension();
    this.space = model.space();
    this.model = model;
    this.measured = measured;
    if (Math.pow(dimension, lattice.sitesPerTensor()) > MAX_DIMENSION) {
      throw new BadInputException(
          "model",
          "%d sites of %d states in one tensor exceed the limit of %d states"
              .formatted(lattice.sitesPerTensor(), dimension, MAX_DIMENSION));
    }
    Set<String> places = places();
    this.terms =
        given.stream()
            .map(term -> term.offsets().isEmpty() ? named(term, places) : fromFirstSite(term))
            .toList();
    terms.forEach(this::checkOperator);
  }

  /** Tensor by tensor: what acts on sites, on the lattice's bonds, and then at offsets. */
  List<Copy> copies() {
    List<Copy> copies = new ArrayList<>();
    for (int site : cell.sites()) {
      for (int place = 0; place < lattice.sitesPerTensor(); place++) {
        addNamed(copies, List.of(Term.SITE), site, List.of(new Offset(0, 0, place)));
      }
      for (Bond bond : lattice.bonds(cell.x(site), cell.y(site))) {
        addNamed(copies, bond.names(), site, bond.ends());
      }
      for (Term term : terms) {
        if (!term.offsets().isEmpty()) {
          SiteGroup group = new SiteGroup(site, term.offsets(), dimension);
          copies.add(copy(term, bondName(group).orElse(term.on()), group));
        }
      }
    }
    return copies;
  }

  private void addNamed(List<Copy> copies, List<String> names, int site, List<Offset> offsets) {
    for (Term term : terms) {
      if (term.offsets().isEmpty() && names.contains(term.on())) {
        copies.add(copy(term, names.get(0), new SiteGroup(site, offsets, dimension)));
      }
    }
  }

  private Copy copy(Term term, String name, SiteGroup group) {
    Tensor operator =
        model
            .mixed()
            .map(kinds -> kinds.block(term.operator(), group, cell))
            .orElse(term.operator());
    return new Copy(term, new PlacedTerm(name, group, operator, model.largestSpace().leg()));
  }

  private Optional<String> bondName(SiteGroup group) {
    return group.offsets().stream()
        .flatMap(
            end ->
                lattice
                    .bonds(cell.x(group.siteAt(cell, end)), cell.y(group.siteAt(cell, end)))
                    .stream()
                    .filter(
                        bond ->
                            Set.copyOf(bond.ends())
                                .equals(
                                    Set.copyOf(
                                        Lists.transform(
                                            group.offsets(), offset -> offset.from(end))))))
        .map(bond -> bond.names().get(0))
        .findFirst();
  }

  private Term named(Term term, Set<String> bonds) {
    Set<String> places =
        lattice.sitesPerTensor() == 1 ? Sets.union(bonds, Set.of(Term.PLAQUETTE)) : bonds;
    String place =
        Names.match(term.on(), places)
            .orElseThrow(() -> new BadInputException(term.key(), whyNot(term.on(), places)));
    return new Term(
        place,
        term.operator(),
        term.key(),
        bonds.contains(place) ? List.of() : PLAQUETTE,
        term.coefficient());
  }

  private Term fromFirstSite(Term term) {
    try {
      checkArgument(
          term.offsets().size() <= Term.MOST_SITES,
          "it may act on up to %s sites",
          Term.MOST_SITES);
      for (Offset offset : term.offsets()) {
        checkArgument(
            0 <= offset.place() && offset.place() < lattice.sitesPerTensor(),
            "the places in this lattice's tensors run from 0 to %s",
            lattice.sitesPerTensor() - 1);
      }
      SiteGroup group =
          new SiteGroup(
              0,
              Lists.transform(term.offsets(), offset -> offset.from(term.offsets().get(0))),
              dimension);
      if (!measured) {
        SiteGroup.checkWindow(group.offsets());
      }
      return new Term(term.on(), term.operator(), term.key(), group.offsets(), term.coefficient());
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          term.key(), "a term cannot be on " + term.on() + ": " + e.getMessage());
    }
  }

  private void checkOperator(Term term) {
    int sites =
        !term.offsets().isEmpty() ? term.offsets().size() : term.on().equals(Term.SITE) ? 1 : 2;
    int size = IntMath.pow(space.dimension(), sites);
    if (!Arrays.equals(term.operator().shape(), new int[] {size, size})) {
      throw new BadInputException(
          term.key(),
          "a term on '%s' acts on %s, as a %d×%d matrix, but this one is %s"
              .formatted(
                  term.on(),
                  List.of("one site", "two sites", "three sites", "four sites").get(sites - 1),
                  size,
                  size,
                  term.operator()));
    }
    if (!Double.isFinite(term.operator().norm())) {
      throw new BadInputException(term.key(), "the term on '" + term.on() + "' is not finite");
    }
    if (space.isOdd(term.operator())) {
      throw new BadInputException(
          term.key(),
          "the term on '"
              + term.on()
              + "' is odd: it changes the number of fermions by an odd amount, which no Hamiltonian or measurement can");
    }
  }

  private String whyNot(String on, Set<String> places) {
    String valid = String.join(", ", new TreeSet<>(places));
    if (cell.rows().stream().anyMatch(row -> Names.match(on, row).isPresent())) {
      return "'%s' is a tensor of the unit cell, and a term cannot single one out but by its coefficient, as in \"(x + y) %% 2 == 0\". Valid: %s"
          .formatted(on, valid);
    }
    if (on.equals(Term.PLAQUETTE)) {
      return "a plaquette needs one site in each tensor. Name the sites by offsets, each [dx, dy, place]";
    }
    if (Spelling.intended(on, places).isEmpty()) {
      return "this lattice has no bonds called '%s', on which this term acts. Drop the term, or choose another lattice. Terms here can be on: %s"
          .formatted(on, valid);
    }
    return "this lattice has no bonds called '%s'. %s".formatted(on, Names.suggest(on, places));
  }

  private Set<String> places() {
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
      }
    }
    cell.sites()
        .forEach(
            site ->
                lattice
                    .bonds(cell.x(site), cell.y(site))
                    .forEach(bond -> places.addAll(bond.names())));
    return places;
  }
}
