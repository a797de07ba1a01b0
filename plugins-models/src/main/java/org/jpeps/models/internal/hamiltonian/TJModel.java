package org.jpeps.models.internal.hamiltonian;

import com.google.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.model.Fermions;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.plugin.Option;

/** The t-J model: no site holds two fermions, and neighbours exchange their spins. */
public final class TJModel implements Model {
  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      double t, double t2, Optional<Double> mu, double hz, @Option(name = "J") double exchange) {}

  private final Settings settings;
  private final SiteSpace space = Fermions.NO_DOUBLE.space();

  @Inject
  TJModel(Settings settings) {
    this.settings = settings;
  }

  @Override
  public SiteSpace space() {
    return space;
  }

  @Override
  public List<Term> terms() {
    List<Term> terms = Hopping.terms(space, settings.t(), settings.t2(), settings.mu().orElse(0.0));
    terms.add(
        new Term(
            Term.NEAREST,
            Heisenberg.exchange(space, 1)
                .plusMultiple(-0.25, space.operator("n n"))
                .times(settings.exchange()),
            "model.J"));
    terms.add(new Term(Term.SITE, space.operator("Sz").times(-settings.hz()), "model.hz"));
    return terms;
  }
}
