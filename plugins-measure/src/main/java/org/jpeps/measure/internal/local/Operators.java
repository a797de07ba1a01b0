package org.jpeps.measure.internal.local;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.inject.Inject;
import com.typesafe.config.ConfigUtil;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jpeps.api.BadInputException;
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
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;

/** Any term as an observable. One that is not Hermitian gives its imaginary part as a second. */
public final class Operators implements Measurement {
  private static final String IMAGINARY = ".imaginary";

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(Map<String, WrittenTerm> operators) {}

  private final Map<String, Term> terms = new LinkedHashMap<>();

  @Inject
  Operators(Settings settings, Formulas formulas, Model model) {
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
              Term term = formulas.term(written, model.space(), key);
              terms.put(name, term);
              Tensor operator = term.operator();
              if (operator.minus(operator.adjoint()).norm() > 1e-12 * operator.norm()) {
                terms.put(
                    name + IMAGINARY,
                    new Term(
                        term.on(),
                        operator.times(Complex.I.conj()),
                        key,
                        term.offsets(),
                        term.coefficient()));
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
        .flatMap(term -> Observable.of(term, hamiltonian, 0).local().stream())
        .map(PlacedTerm::group)
        .toList();
  }

  @Override
  public Findings measure(Specimen specimen) {
    Findings found = Findings.NONE;
    for (Map.Entry<String, Term> named : terms.entrySet()) {
      Observable observable = laidOut(named.getValue(), specimen);
      found =
          found.withObservable(
              named.getKey(),
              new Findings.Local(
                  specimen.values().mean(observable).re(),
                  Maps.toMap(
                      observable.local(), copy -> specimen.values().expectation(copy).re())));
    }
    return found;
  }

  @Override
  public Map<String, Double> track(Specimen specimen) {
    return ImmutableMap.copyOf(
        Maps.transformValues(terms, term -> specimen.values().mean(laidOut(term, specimen)).re()));
  }

  private static Observable laidOut(Term term, Specimen specimen) {
    return Observable.of(term, specimen.hamiltonian(), specimen.course().realTime());
  }
}
