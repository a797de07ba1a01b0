package org.jpeps.environment.internal.projector;

import com.google.inject.Inject;
import org.jpeps.api.decomposition.Projection;
import org.jpeps.api.environment.Cut;
import org.jpeps.api.environment.Projector;

/**
 * The projectors of {@code corners}, and so its fixed points. The built-in schemes reach one in
 * fewer operations, by moves without an SVD and by the symmetry of ket and bra.
 */
public final class AutoProjector implements Projector {
  private final Projector corners = new CornerProjector();

  @Inject
  AutoProjector() {}

  @Override
  public Projection at(Cut cut) {
    return corners.at(cut);
  }

  @Override
  public boolean takesSinglePrecision() {
    return true;
  }
}
