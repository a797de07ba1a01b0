package org.jpeps.measure.internal.local;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import com.google.common.math.IntMath;
import com.google.inject.Inject;
import com.google.inject.Provider;
import com.typesafe.config.ConfigUtil;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LargeFrames;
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
import org.jpeps.measure.internal.correlation.DistantPairs;

/** Any term as an observable. One that is not Hermitian gives its imaginary part as a second. */
public final class Operators implements Measurement {
  private static final String IMAGINARY = ".imaginary";

  /** The change of a distant pair from half the rank, over the operator's norm, that is doubted. */
  private static final double TOLERABLE = 1e-4;

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(Map<String, WrittenTerm> operators) {}

  /** By name, the terms whose sum is measured. */
  private final Map<String, List<Term>> terms = new LinkedHashMap<>();

  private final Parts parts;

  /** What distant pairs need. */
  record Parts(Provider<EnvironmentScheme> scheme, Plugins plugins, DistantPairs.Tools tools) {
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
    return expectations.error > TOLERABLE
        ? found.withDoubt(
            Doubt.of(
                Doubt.CHI,
                "an operator beyond 3x3 tensors changes by %.1e of its size if its rectangle keeps half as much. Try a larger environment.chi",
                expectations.error))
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
    private final Supplier<Environment> framing = Suppliers.memoize(this::withLargeFrames);
    private final Map<PlacedTerm, Double> distant = new HashMap<>();
    private double error;

    Expectations(Specimen specimen) {
      this.specimen = specimen;
    }

    double mean(Observable observable) {
      return Streams.zip(
              observable.local().stream(), observable.averaged().stream(), Expectations::sameOr)
          .mapToDouble(this::of)
          .average()
          .orElseThrow();
    }

    double of(PlacedTerm term) {
      return term.group().isDistant()
          ? distant.computeIfAbsent(term, this::ofDistant)
          : specimen.values().expectation(term).re();
    }

    /** The first if the two are equal, so that a distant pair is contracted once. */
    private static PlacedTerm sameOr(PlacedTerm local, PlacedTerm averaged) {
      return local.operator().minus(averaged.operator()).norm() == 0 ? local : averaged;
    }

    private double ofDistant(PlacedTerm term) {
      if (term.operator().norm() == 0) {
        return 0;
      }
      int rank =
          Math.max(
              parts.scheme().get().chi(),
              4 * IntMath.pow(framing.get().state().largestDimension(), 2));
      int places = specimen.hamiltonian().lattice().sitesPerTensor();
      double value =
          new DistantPairs(framing.get(), places, rank, parts.tools()).expectation(term).re();
      double rougher =
          new DistantPairs(framing.get(), places, rank / 2, parts.tools()).expectation(term).re();
      error = Math.max(error, Math.abs(value - rougher) / term.operator().norm());
      return value;
    }

    /** A scheme without such frames leaves them to {@code ctm} at its χ. */
    private Environment withLargeFrames() {
      EnvironmentScheme own = parts.scheme().get();
      if (own.is(LargeFrames.class)) {
        return specimen.forDistances();
      }
      EnvironmentScheme.Solution solution =
          parts
              .plugins()
              .create(Kind.ENVIRONMENT, "type = ctm, chi = " + own.chi())
              .converge(specimen.environment().state());
      error = solution.convergence().residual();
      return solution.environment();
    }
  }
}
