package org.jpeps.models.internal.hamiltonian;

import com.google.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.model.Formulas;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.SiteKinds;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** The XXZ model for any spin, with fields, isotropic further couplings and quadratic terms. */
public final class Heisenberg implements Model {
  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      @Option(name = "J") double coupling,
      double delta,
      @Option(name = "J2") double secondCoupling,
      @Option(name = "J3") double thirdCoupling,
      double biquadratic,
      double hx,
      double hz,
      double singleIon,
      List<String> spin) {
    public Settings {
      spin = SiteValues.canonical(spin);
    }
  }

  private final Settings settings;
  private final SiteKinds kinds;
  private final SiteSpace space;
  private final TensorAlgebra algebra;

  @Inject
  Heisenberg(Settings settings, Formulas formulas, TensorAlgebra algebra) {
    this.algebra = algebra;
    this.settings = settings;
    this.kinds = formulas.kinds(settings.spin(), SiteSpace::spin, "model.spin");
    this.space = kinds.space();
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
  public Optional<SiteKinds> kinds() {
    return Optional.of(kinds);
  }

  @Override
  public List<Term> terms() {
    Tensor isotropic = exchange(space, 1);
    Tensor sz = space.operator("Sz");
    return List.of(
        new Term(
            Term.NEAREST, exchange(space, settings.delta()).times(settings.coupling()), "model.J"),
        new Term(
            Term.NEAREST,
            algebra.multiply(isotropic, isotropic).times(settings.biquadratic()),
            "model.biquadratic"),
        new Term(Term.NEXT_NEAREST, isotropic.times(settings.secondCoupling()), "model.J2"),
        new Term(Term.THIRD_NEAREST, isotropic.times(settings.thirdCoupling()), "model.J3"),
        new Term(Term.SITE, space.operator("Sx").times(-settings.hx()), "model.hx"),
        new Term(Term.SITE, sz.times(-settings.hz()), "model.hz"),
        new Term(
            Term.SITE, algebra.multiply(sz, sz).times(settings.singleIon()), "model.single-ion"));
  }
}
