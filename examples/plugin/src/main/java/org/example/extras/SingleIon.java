package org.example.extras;

import com.google.inject.Inject;
import java.util.List;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** The spin-1 antiferromagnet with single-ion anisotropy. */
final class SingleIon implements Model {
  record Settings(double anisotropy) {}

  private final SiteSpace space = SiteSpace.spin(1);
  private final Settings settings;
  private final TensorAlgebra algebra;

  @Inject
  SingleIon(Settings settings, TensorAlgebra algebra) {
    this.settings = settings;
    this.algebra = algebra;
  }

  @Override
  public SiteSpace space() {
    return space;
  }

  @Override
  public List<Term> terms() {
    Tensor sz = space.operator("Sz");
    return List.of(
        new Term(Term.NEAREST, space.operator("Sx Sx")),
        new Term(Term.NEAREST, space.operator("Sy Sy")),
        new Term(Term.NEAREST, space.operator("Sz Sz")),
        new Term(Term.SITE, algebra.multiply(sz, sz).times(settings.anisotropy())));
  }
}
