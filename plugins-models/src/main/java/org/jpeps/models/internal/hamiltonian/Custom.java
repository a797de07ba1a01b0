package org.jpeps.models.internal.hamiltonian;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.model.Fermions;
import org.jpeps.api.model.Formulas;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.model.WrittenTerm;
import org.jpeps.api.plugin.Option;

/** A Hamiltonian written in the configuration, from formulas or literal matrices. */
public final class Custom implements Model {
  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      Optional<Double> spin,
      @Option(min = 1, max = 30) Optional<Integer> maxOccupation,
      Optional<Fermions> fermions,
      List<WrittenTerm> terms) {
    public Settings {
      if (spin.isPresent() && maxOccupation.isPresent()) {
        throw new BadInputException(
            "model.max-occupation", "a site holds a spin or bosons, not both");
      }
      if (fermions.isPresent() && (spin.isPresent() || maxOccupation.isPresent())) {
        throw new BadInputException(
            "model.fermions", "a site of fermions has no spin or max-occupation to set");
      }
      if (terms.isEmpty()) {
        throw new BadInputException("model.terms", "needs at least one term");
      }
    }
  }

  private final SiteSpace space;
  private final List<Term> terms = new ArrayList<>();

  @Inject
  Custom(Settings settings, Formulas formulas) {
    this.space =
        settings
            .maxOccupation()
            .map(SiteSpace::bosons)
            .or(() -> settings.fermions().map(Fermions::space))
            .orElseGet(() -> SiteSpace.spin(settings.spin().orElse(0.5)));
    for (WrittenTerm written : settings.terms()) {
      terms.add(formulas.term(written, space, "model.terms[" + terms.size() + "]"));
    }
  }

  @Override
  public SiteSpace space() {
    return space;
  }

  @Override
  public List<Term> terms() {
    return List.copyOf(terms);
  }
}
