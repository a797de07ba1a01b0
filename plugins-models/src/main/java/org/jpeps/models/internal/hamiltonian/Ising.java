package org.jpeps.models.internal.hamiltonian;

import com.google.inject.Inject;
import java.util.List;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.plugin.Option;

/** The transverse-field Ising model in Pauli matrices. */
public final class Ising implements Model {
  /** Its options, which {@code reference.conf} describes. */
  public record Settings(@Option(name = "J") double coupling, double h) {}

  private static final List<String> PAULI = List.of("X", "Y", "Z");

  private final Settings settings;
  private final SiteSpace space =
      new SiteSpace(SiteSpace.spin(0.5).operators(), PAULI, List.of("Z"), PAULI);

  @Inject
  Ising(Settings settings) {
    this.settings = settings;
  }

  @Override
  public SiteSpace space() {
    return space;
  }

  @Override
  public List<Term> terms() {
    return List.of(
        new Term(Term.NEAREST, space.operator("Z Z").times(-settings.coupling()), "model.J"),
        new Term(Term.SITE, space.operator("X").times(-settings.h()), "model.h"));
  }
}
