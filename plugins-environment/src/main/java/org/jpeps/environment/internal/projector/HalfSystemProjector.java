package org.jpeps.environment.internal.projector;

import com.google.inject.Inject;
import org.jpeps.api.decomposition.Projection;
import org.jpeps.api.environment.Cut;
import org.jpeps.api.environment.Projector;

/**
 * The oblique projectors of the upper and the lower half of the system, each of two enlarged
 * corners: Corboz, Rice and Troyer, Phys. Rev. Lett. 113, 046402 (2014).
 *
 * <p>Their singular values are those of the whole ring of four corners. They fall twice as fast as
 * those of two, and so reach rounding at a smaller χ.
 */
public final class HalfSystemProjector implements Projector {
  @Inject
  HalfSystemProjector() {}

  @Override
  public Projection at(Cut cut) {
    // A projection's values are the roots of these singular values.
    return unlessRankRunsOut(
        cut.oblique(cut.west(), cut.east()), Math.sqrt(cut.truncation().cutoff()), cut);
  }

  /**
   * The halves can run out of values below χ: by rounding, or because small links in the east leave
   * them less rank than an operator there would need. The western corners alone then decide.
   *
   * @param least the share of the largest value below which one is rounding
   */
  static Projection unlessRankRunsOut(Projection ofHalves, double least, Cut cut) {
    boolean runsOut =
        ofHalves.values().rank(least) < cut.truncation().maxRank()
            && ofHalves.discardedWeight() < Math.pow(10 * least, 2);
    return runsOut ? cut.oblique(cut.west()) : ofHalves;
  }
}
