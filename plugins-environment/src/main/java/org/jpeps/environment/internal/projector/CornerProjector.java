package org.jpeps.environment.internal.projector;

import com.google.inject.Inject;
import org.jpeps.api.decomposition.Projection;
import org.jpeps.api.environment.Cut;
import org.jpeps.api.environment.Projector;

/**
 * The oblique projectors of the two enlarged corners that meet at the cut: the cheaper variant in
 * Corboz, Rice and Troyer, Phys. Rev. Lett. 113, 046402 (2014).
 */
public final class CornerProjector implements Projector {
  @Inject
  CornerProjector() {}

  @Override
  public Projection at(Cut cut) {
    return cut.oblique(cut.west());
  }

  @Override
  public boolean takesSinglePrecision() {
    return true;
  }
}
