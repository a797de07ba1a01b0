package org.jpeps.environment.internal.projector;

import com.google.inject.Inject;
import org.jpeps.api.decomposition.Projection;
import org.jpeps.api.environment.CornerPair;
import org.jpeps.api.environment.Cut;
import org.jpeps.api.environment.Projector;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * The projectors of Fishman, Vanderstraeten, Zauner-Stauber, Haegeman and Verstraete, Phys. Rev. B
 * 98, 235148 (2018).
 *
 * <p>Each half of the system is decomposed as U s V†, and only U √s enters the oblique projectors.
 * They see all four corners, with singular values that fall no faster than those of two. The SVD of
 * a half costs χ³D⁶.
 */
public final class FishmanProjector implements Projector {
  private final TensorAlgebra algebra;

  @Inject
  FishmanProjector(TensorAlgebra algebra) {
    this.algebra = algebra;
  }

  @Override
  public Projection at(Cut cut) {
    CornerPair halves = cut.west().times(cut.east(), algebra);
    Projection projection = cut.oblique(halves.map(half -> algebra.singularValuePower(half, 0.5)));
    return HalfSystemProjector.unlessRankRunsOut(projection, cut.truncation().cutoff(), cut);
  }
}
