package org.jpeps.measure.internal.local;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import com.google.inject.Inject;
import com.google.inject.Provider;
import com.typesafe.config.ConfigUtil;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.CornerNetwork;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Linearisable;
import org.jpeps.api.measure.Course;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.measure.Specimen;
import org.jpeps.api.model.Formulas;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.Observable;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.model.Term;
import org.jpeps.api.model.WrittenTerm;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.Plugins;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.measure.internal.correlation.DistantPairs;

/** Any term as an observable. One that is not Hermitian gives its imaginary part as a second. */
public final class Operators implements Measurement {
  private static final String IMAGINARY = ".imaginary";

  /** Corners that another sweep moves by more are not at the fixed point of their projectors. */
  private static final double MOVING = 1e-4;

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(Map<String, WrittenTerm> operators) {}

  /** By name, the terms whose sum is measured. */
  private final Map<String, List<Term>> terms = new LinkedHashMap<>();

  private final Parts parts;

  /** What distant pairs need. */
  record Parts(
      Provider<EnvironmentScheme> scheme,
      Plugins plugins,
      Densities densities,
      TensorAlgebra algebra) {
    @Inject
    Parts {}
  }

  @Inject
  Operators(Settings settings, Formulas formulas, Model model, Parts parts) {
    this.parts = parts;
    settings
        .operators()
        .forEach(
            (name, written) -> {
              String key = ConfigUtil.joinPath("measure", "operators", name);
              if (model.space().observables().contains(name)
                  || name.isBlank()
                  || name.endsWith(IMAGINARY)) {
                throw new BadInputException(key, "this name is in use. Choose another");
              }
              List<Term> sum = formulas.terms(written, model.space(), key);
              terms.put(name, sum);
              if (!sum.stream().map(Term::operator).allMatch(Operators::isHermitian)) {
                terms.put(name + IMAGINARY, sum.stream().map(Operators::overI).toList());
              }
            });
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public void check(Hamiltonian hamiltonian, Course.Mode mode) {
    groups(hamiltonian);
  }

  @Override
  public List<SiteGroup> groups(Hamiltonian hamiltonian) {
    return terms.values().stream()
        .flatMap(sum -> laidOut(sum, hamiltonian, 0).local().stream())
        .map(PlacedTerm::group)
        .filter(group -> !group.isDistant())
        .toList();
  }

  @Override
  public Findings measure(Specimen specimen) {
    Expectations expectations = new Expectations(specimen);
    Findings found = Findings.NONE;
    for (Map.Entry<String, List<Term>> named : terms.entrySet()) {
      Observable observable = laidOut(named.getValue(), specimen);
      found =
          found.withObservable(
              named.getKey(),
              new Findings.Local(
                  expectations.mean(observable), Maps.toMap(observable.local(), expectations::of)));
    }
    return expectations.mismatch > MOVING
        ? found.withDoubt(
            Doubt.of(
                Doubt.UNCONVERGED,
                "the operators beyond 3x3 tensors rest on corners that a sweep still moves by %.1e. Try another environment.chi",
                expectations.mismatch))
        : found;
  }

  /**
   * Distant pairs need a converged environment, which a search for a ground state does not keep.
   */
  @Override
  public Map<String, Double> track(Specimen specimen) {
    Expectations expectations = new Expectations(specimen);
    Map<String, Double> columns = new LinkedHashMap<>();
    terms.forEach(
        (name, sum) -> {
          Observable observable = laidOut(sum, specimen);
          if (specimen.course().mode() != Course.Mode.IMAGINARY
              || observable.local().stream().noneMatch(copy -> copy.group().isDistant())) {
            columns.put(name, expectations.mean(observable));
          }
        });
    return columns;
  }

  private static Observable laidOut(List<Term> sum, Specimen specimen) {
    return laidOut(sum, specimen.hamiltonian(), specimen.course().realTime());
  }

  private static Observable laidOut(List<Term> sum, Hamiltonian hamiltonian, double time) {
    return sum.stream()
        .map(term -> Observable.of(term, hamiltonian, time))
        .reduce(Observable::plus)
        .orElseThrow();
  }

  private static boolean isHermitian(Tensor operator) {
    return operator.minus(operator.adjoint()).norm() <= 1e-12 * operator.norm();
  }

  private static Term overI(Term term) {
    return new Term(
        term.on(),
        term.operator().times(Complex.I.conj()),
        term.key(),
        term.offsets(),
        term.coefficient());
  }

  /** The real parts of expectation values in one state. */
  private final class Expectations {
    private final Specimen specimen;
    private final Supplier<DistantPairs> distant = Suppliers.memoize(this::distantPairs);
    private double mismatch;

    Expectations(Specimen specimen) {
      this.specimen = specimen;
    }

    double mean(Observable observable) {
      return observable.averaged().stream().mapToDouble(this::of).average().orElseThrow();
    }

    double of(PlacedTerm term) {
      if (!term.group().isDistant()) {
        return specimen.values().expectation(term).re();
      }
      DistantPairs pairs = distant.get();
      return Double.isFinite(mismatch) ? pairs.expectation(term).re() : Double.NaN;
    }

    /** A scheme without corners leaves them to {@code ctm} at its χ. */
    private DistantPairs distantPairs() {
      EnvironmentScheme own = parts.scheme().get();
      EnvironmentScheme scheme =
          own.is(Linearisable.class)
              ? own
              : parts.plugins().create(Kind.ENVIRONMENT, "type = ctm, chi = " + own.chi());
      CornerNetwork network =
          scheme.as(Linearisable.class).orElseThrow().linearised(specimen.environment());
      mismatch = network.mismatch();
      return new DistantPairs(network, specimen.hamiltonian(), parts.densities(), parts.algebra());
    }
  }
}
