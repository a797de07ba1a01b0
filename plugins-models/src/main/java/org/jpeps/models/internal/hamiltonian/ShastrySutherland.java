package org.jpeps.models.internal.hamiltonian;

import com.google.inject.Inject;
import java.util.List;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.models.internal.lattice.ShastrySutherlandLattice;

/** Spins ½ with one coupling on the dimers and another between them. */
public final class ShastrySutherland implements Model {
  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      @Option(name = "J") double dimer, @Option(name = "Jp") double between, double hz) {}

  private final Settings settings;
  private final SiteSpace space = SiteSpace.spin(0.5);

  @Inject
  ShastrySutherland(Settings settings) {
    this.settings = settings;
  }

  @Override
  public SiteSpace space() {
    return space;
  }

  @Override
  public List<Term> terms() {
    Tensor exchange = Heisenberg.exchange(space, 1);
    return List.of(
        new Term(ShastrySutherlandLattice.DIMER, exchange.times(settings.dimer())),
        new Term(Term.NEAREST, exchange.times(settings.between())),
        new Term(Term.SITE, space.operator("Sz").times(-settings.hz())));
  }
}
