package org.jpeps.models.internal.hamiltonian;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.model.Fermions;
import org.jpeps.api.model.Filling;
import org.jpeps.api.model.Formulas;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.SiteKinds;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.model.WrittenTerm;

/** A Hamiltonian written in the configuration, from formulas or literal matrices. */
public final class Custom implements Model {
  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      Optional<List<String>> spin,
      Optional<List<String>> maxOccupation,
      Optional<Fermions> fermions,
      Optional<Double> mu,
      List<WrittenTerm> terms) {
    public Settings {
      spin = spin.map(SiteValues::canonical);
      maxOccupation = maxOccupation.map(SiteValues::canonical);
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

  private final Optional<SiteKinds> kinds;
  private final SiteSpace space;
  private final List<Term> terms = new ArrayList<>();

  @Inject
  Custom(Settings settings, Formulas formulas) {
    this.kinds =
        settings
            .maxOccupation()
            .map(most -> BoseHubbard.kindsOf(most, formulas))
            .or(
                () ->
                    settings
                        .spin()
                        .map(spin -> formulas.kinds(spin, SiteSpace::spin, "model.spin")));
    this.space =
        kinds
            .map(SiteKinds::space)
            .or(() -> settings.fermions().map(Fermions::space))
            .orElseGet(() -> SiteSpace.spin(0.5));
    if (settings.mu().orElse(0.0) != 0) {
      terms.add(
          new Term(
              Term.SITE,
              formulas.operator(Filling.NUMBER, space, "model.mu").times(-settings.mu().get()),
              "model.mu"));
    }
    for (int i = 0; i < settings.terms().size(); i++) {
      terms.addAll(formulas.terms(settings.terms().get(i), space, "model.terms[" + i + "]"));
    }
  }

  @Override
  public SiteSpace space() {
    return space;
  }

  @Override
  public Optional<SiteKinds> kinds() {
    return kinds;
  }

  @Override
  public List<Term> terms() {
    return List.copyOf(terms);
  }
}
