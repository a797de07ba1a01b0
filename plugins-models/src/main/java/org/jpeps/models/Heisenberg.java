package org.jpeps.models;

import com.google.inject.Inject;
import java.util.List;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.tensor.Tensor;

/** The XXZ model for any spin, with a field and an isotropic second-neighbour coupling. */
final class Heisenberg implements Model {
  record Settings(
      @Option(name = "J") double coupling,
      double delta,
      @Option(name = "J2") double secondCoupling,
      double hz,
      double spin) {}

  private final Settings settings;
  private final SiteSpace space;

  @Inject
  Heisenberg(Settings settings) {
    this.settings = settings;
    this.space = SiteSpace.spin(settings.spin());
  }

  /** SxSx + SySy + delta SzSz. */
  static Tensor exchange(SiteSpace space, double delta) {
    return space
        .operator("Sx Sx")
        .plus(space.operator("Sy Sy"))
        .plus(space.operator("Sz Sz").times(delta));
  }

  @Override
  public SiteSpace space() {
    return space;
  }

  @Override
  public List<Term> terms() {
    return List.of(
        new Term(
            Term.NEAREST, exchange(space, settings.delta()).times(settings.coupling()), "model.J"),
        new Term(
            Term.NEXT_NEAREST, exchange(space, 1).times(settings.secondCoupling()), "model.J2"),
        new Term(Term.SITE, space.operator("Sz").times(-settings.hz()), "model.hz"));
  }
}
