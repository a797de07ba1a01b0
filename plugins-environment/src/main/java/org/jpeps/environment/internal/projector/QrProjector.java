package org.jpeps.environment.internal.projector;

import com.google.inject.Inject;
import java.util.Optional;
import org.jpeps.api.decomposition.Projection;
import org.jpeps.api.environment.Cut;
import org.jpeps.api.environment.Projector;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.Plugins;

/**
 * QR-CTMRG: Zhang, Yang and Corboz, arXiv:2505.00494, there for one symmetric tensor. The
 * projectors keep the ranges of the corners that are not enlarged, so no matrix of χD² by χD² is
 * formed.
 *
 * <p>A QR decomposition can change neither χ nor the sectors. Until those have settled, and
 * wherever the two ranges do not fit together, the projectors of the enlarged corners take its
 * place.
 */
public final class QrProjector implements Projector {
  private final Projector fallback;

  @Inject
  QrProjector(Plugins plugins) {
    this.fallback = plugins.create(Kind.PROJECTOR, "type = corners");
  }

  @Override
  public Projection at(Cut cut) {
    Optional<Projection> cheap = cut.isSettled() ? cut.biorthogonal(cut.plain()) : Optional.empty();
    return cheap.orElseGet(() -> fallback.at(cut));
  }
}
