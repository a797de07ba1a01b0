package org.jpeps.api.model;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.internal.formula.TimeDependent;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jspecify.annotations.Nullable;

/** A model on a lattice at one time, which any cell that holds its period can take. */
final class ModelOnLattice {
  private static final double ROUNDING = 1e-12;

  private final Model model;
  private final Lattice lattice;
  private final double time;
  private final double chemicalPotential;
  private final List<Term> terms;
  private final @Nullable Basis basis;
  private final SiteSpace space;
  private final Optional<SiteKinds> mixed;

  /** What a run conserves, in whose basis all operators are then written. */
  private record Basis(
      Conservation conservation, UnaryOperator<Tensor> written, Constraints constraints) {}

  ModelOnLattice(Model model, Lattice lattice, double time) {
    this(model, lattice, time, 0, leastBasis(model));
  }

  private ModelOnLattice(
      Model model, Lattice lattice, double time, double chemicalPotential, @Nullable Basis basis) {
    this.model = model;
    this.lattice = lattice;
    this.time = time;
    this.chemicalPotential = chemicalPotential;
    this.basis = basis;
    this.mixed = model.kinds().filter(SiteKinds::areMixed);
    SiteSpace given = model.space();
    this.terms =
        Stream.concat(
                (model instanceof TimeDependent driven ? (Model) driven.at(time) : model)
                    .terms().stream(),
                chemicalPotential == 0
                    ? Stream.of()
                    : Stream.of(
                        new Term(
                            Term.SITE, given.operator(Filling.NUMBER).times(-chemicalPotential))))
            .filter(term -> term.operator().norm() != 0)
            .map(this::inOwnBasis)
            .toList();
    this.space =
        basis == null
            ? given
            : new SiteSpace(
                Maps.transformValues(given.operators(), basis.written()::apply),
                given.observables(),
                given.orderComponents(),
                given.axes(),
                given.leg().isGraded() ? parities(basis.conservation()) : given.leg());
  }

  private ModelOnLattice(ModelOnLattice other, double time) {
    this.model = other.model;
    this.lattice = other.lattice;
    this.time = time;
    this.chemicalPotential = other.chemicalPotential;
    this.basis = other.basis;
    this.terms = other.terms;
    this.space = other.space;
    this.mixed = other.mixed;
  }

  /** Fermions always conserve their parity. */
  private static @Nullable Basis leastBasis(Model model) {
    Leg site = model.space().leg();
    return site.isGraded()
        ? new Basis(Conservation.ofParity(site), UnaryOperator.identity(), Constraints.NONE)
        : null;
  }

  ModelOnLattice at(double later) {
    return model instanceof TimeDependent
        ? new ModelOnLattice(model, lattice, later, chemicalPotential, basis)
        : new ModelOnLattice(this, later);
  }

  ModelOnLattice conserving(
      Conservation conservation, Constraints constraints, TensorAlgebra algebra) {
    return new ModelOnLattice(
        model,
        lattice,
        time,
        chemicalPotential,
        new Basis(
            conservation, operator -> conservation.inOwnBasis(operator, algebra), constraints));
  }

  ModelOnLattice withChemicalPotential(double mu) {
    return new ModelOnLattice(model, lattice, time, mu, basis);
  }

  double chemicalPotential() {
    return chemicalPotential;
  }

  Constraints constraints() {
    return basis == null ? Constraints.NONE : basis.constraints();
  }

  /** The kinds of the sites, if there are several. */
  Optional<SiteKinds> mixed() {
    return mixed;
  }

  SiteSpace largestSpace() {
    return mixed.map(SiteKinds::largest).orElse(space);
  }

  int states(UnitCell cell, int site, int place) {
    return mixed.map(kinds -> kinds.states(cell, site, place)).orElseGet(space::dimension);
  }

  Spectrum usedStates(UnitCell cell, int site) {
    Tensor projector =
        IntStream.range(0, lattice.sitesPerTensor())
            .mapToObj(place -> onSite(Tensor.identity(space.dimension()), cell, site, place))
            .reduce(Tensor::kron)
            .orElseThrow();
    return Spectrum.of(
        IntStream.range(0, projector.dimension(0))
            .mapToDouble(i -> projector.get(i, i).re())
            .toArray());
  }

  Tensor onTensor(Tensor operator, UnitCell cell, int site, int place) {
    SiteSpace largest = largestSpace();
    IntFunction<Tensor> idle = sites -> Tensor.identity(IntMath.pow(largest.dimension(), sites));
    return largest.beside(
        largest.beside(idle.apply(place), onSite(operator, cell, site, place)),
        idle.apply(lattice.sitesPerTensor() - place - 1));
  }

  Tensor onSite(Tensor operator, UnitCell cell, int site, int place) {
    return mixed
        .map(
            kinds ->
                kinds.block(
                    operator, new SiteGroup(site, List.of(new Offset(0, 0, place)), 1), cell))
        .orElse(operator);
  }

  private static Leg parities(Conservation conservation) {
    return Leg.of(
        Lists.transform(
            conservation.site().charges(),
            charge -> Charge.of(List.of(Charge.FERMION_PARITY), List.of(charge.isOdd() ? 1 : 0))));
  }

  ModelOnLattice withoutSymmetry() {
    return new ModelOnLattice(model, lattice, time, chemicalPotential, leastBasis(model));
  }

  Optional<Conservation> conservation() {
    return Optional.ofNullable(basis).map(Basis::conservation);
  }

  Term inOwnBasis(Term term) {
    return basis == null
        ? term
        : new Term(
            term.on(),
            basis.written().apply(term.operator()),
            term.key(),
            term.offsets(),
            term.coefficient());
  }

  boolean isDriven() {
    return model instanceof TimeDependent
        || terms.stream().anyMatch(term -> term.coefficient().isTimed());
  }

  double time() {
    return time;
  }

  Lattice lattice() {
    return lattice;
  }

  SiteSpace space() {
    return space;
  }

  /** The smallest cell that holds another, and the period of every coefficient. */
  UnitCell holding(UnitCell cell) {
    return holding(mixed.map(kinds -> kinds.holding(cell)).orElse(cell), terms);
  }

  static UnitCell holding(UnitCell cell, List<Term> terms) {
    UnitCell all = cell;
    for (Term term : terms) {
      all = term.coefficient().holding(all, term.key());
    }
    return all;
  }

  /** The sum of all that acts on each group of sites. */
  List<PlacedTerm> on(UnitCell cell) {
    Map<SiteGroup, List<Terms.Copy>> bySites = new LinkedHashMap<>();
    model.kinds().ifPresent(kinds -> kinds.check(lattice, cell));
    List<Terms.Copy> copies = new Terms(terms, this, cell, false).copies();
    Map<Coefficient, List<Double>> values = new HashMap<>();
    for (Terms.Copy copy : copies) {
      Coefficient coefficient = copy.term().coefficient();
      double value =
          values
              .computeIfAbsent(coefficient, any -> values(copy.term(), cell))
              .get(copy.placed().group().site());
      // One that vanishes only for now keeps its place, so that the gates stay the same.
      if (value != 0 || coefficient.isTimed()) {
        bySites
            .computeIfAbsent(copy.placed().group().sorted(cell), any -> new ArrayList<>())
            .add(
                new Terms.Copy(
                    copy.term(), copy.placed().with(copy.placed().operator().times(value))));
      }
    }
    return bySites.values().stream()
        .map(acting -> checkedSum(acting, cell))
        .map(sum -> mixed.map(kinds -> kinds.withUnusedStatesOnTop(sum, cell)).orElse(sum))
        .toList();
  }

  /** A coefficient for each tensor of a cell, which must hold its period. */
  private List<Double> values(Term term, UnitCell cell) {
    Coefficient coefficient = term.coefficient();
    List<Double> values =
        cell.sites().stream().map(site -> finite(term, cell.x(site), cell.y(site), time)).toList();
    double size = values.stream().mapToDouble(Math::abs).max().orElseThrow();
    if (coefficient.isPositional()) {
      if (!Period.of(cell).holds(coefficient.period(term.key()))) {
        throw new BadInputException(
            "lattice.cell",
            "the coefficient of %s has the period %s, which the cell %s does not hold; %s would work"
                .formatted(term.key(), coefficient.period(term.key()).cell(), cell, holding(cell)));
      }
      checkRepeatsNow(term, cell, values, size);
    }
    return values.stream().map(value -> Math.abs(value) > ROUNDING * size ? value : 0).toList();
  }

  /**
   * The period was found at a few times only. Where all values pass through 0, they are rounding.
   */
  private void checkRepeatsNow(Term term, UnitCell cell, List<Double> values, double size) {
    for (int y = 0; y < 2 * cell.height() && term.coefficient().isTimed(); y++) {
      for (int x = 0; x < 2 * cell.width(); x++) {
        if (!Period.agree(
            values.get(cell.siteAt(x, y)),
            term.coefficient().at(x, y, time),
            Math.max(size, 1e-3))) {
          throw new BadInputException(
              "lattice.cell",
              "at t = %s the coefficient of %s no longer repeats as the cell %s does. Set a cell that holds it at all times"
                  .formatted(time, term.key(), cell));
        }
      }
    }
  }

  static double finite(Term term, int x, int y, double time) {
    double value = term.coefficient().at(x, y, time);
    if (!Double.isFinite(value)) {
      throw new BadInputException(
          term.key(),
          "the coefficient is %s at x = %d, y = %d, t = %s".formatted(value, x, y, time));
    }
    return value;
  }

  /** Single terms need be neither Hermitian nor symmetric, so the sum is tested. */
  private PlacedTerm checkedSum(List<Terms.Copy> acting, UnitCell cell) {
    PlacedTerm sum = acting.stream().map(Terms.Copy::placed).reduce(PlacedTerm::plus).orElseThrow();
    culprit(acting, sum, cell, operator -> operator.minus(operator.adjoint()))
        .ifPresent(
            term -> {
              throw new BadInputException(
                  term.key(),
                  "the Hamiltonian is not Hermitian: this term on '%s' lacks its conjugate"
                      .formatted(term.on()));
            });
    conservation()
        .ifPresent(
            conserved ->
                culprit(acting, sum, cell, operator -> Symmetries.breaking(operator, conserved))
                    .ifPresent(
                        term -> {
                          throw new BadInputException(
                              term.key(),
                              "this term on '%s' does not conserve %s = %s. Drop it, or take a smaller symmetry"
                                  .formatted(term.on(), Symmetries.KEY, conserved.names()));
                        }));
    return sum.with(sum.operator().realIfPossible());
  }

  /** The term that adds most to what a sum should lack, if it does not. */
  private static Optional<Term> culprit(
      List<Terms.Copy> acting, PlacedTerm sum, UnitCell cell, UnaryOperator<Tensor> fault) {
    if (fault.apply(sum.operator()).norm()
        <= ROUNDING * acting.stream().mapToDouble(copy -> copy.placed().operator().norm()).sum()) {
      return Optional.empty();
    }
    Tensor excess = fault.apply(sum.sorted(cell).operator());
    return Optional.of(
        Collections.max(
                acting,
                Comparator.comparingDouble(
                    copy -> copy.placed().sorted(cell).operator().inner(excess).re()))
            .term());
  }
}
