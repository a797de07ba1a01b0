package org.jpeps.models.internal.hamiltonian;

import com.google.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.model.Coefficient;
import org.jpeps.api.model.Fermions;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;

/**
 * Fermions of one kind, with a repulsion of neighbours, a staggered potential and chiral pairing.
 */
public final class SpinlessFermions implements Model {
  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      double t,
      double t2,
      Optional<Double> mu,
      @Option(name = "V") double repulsion,
      double staggered,
      double pairing) {}

  private final Settings settings;
  private final SiteSpace space = Fermions.SPINLESS.space();

  @Inject
  SpinlessFermions(Settings settings) {
    this.settings = settings;
  }

  @Override
  public SiteSpace space() {
    return space;
  }

  @Override
  public List<Term> terms() {
    List<Term> terms = Hopping.terms(space, settings.t(), settings.t2(), settings.mu().orElse(0.0));
    Tensor pair = space.operator("cdag cdag").times(-settings.pairing());
    Tensor rotated = pair.times(Complex.I);
    terms.add(new Term(Term.NEAREST, space.operator("n n").times(settings.repulsion()), "model.V"));
    terms.add(
        new Term(Term.SITE, space.operator("n").times(settings.staggered()), "model.staggered")
            .with(Coefficient.ofPosition((x, y) -> Math.pow(-1, x + y))));
    terms.add(new Term("x", pair.plus(pair.adjoint()), "model.pairing"));
    terms.add(new Term("y", rotated.plus(rotated.adjoint()), "model.pairing"));
    return terms;
  }
}
