package org.jpeps.environment;

import com.google.inject.Inject;
import org.jpeps.api.internal.Settings;
import org.jpeps.api.tensor.Truncation;

/** Variational uniform MPS, with {@link VariationalMoves}. */
final class Vumps extends BoundaryScheme {
  /** The isometries divide by the Schmidt values, and so have errors of ε/s. */
  private static final double CUTOFF = 1e-11;

  @Inject
  Vumps(Settings settings, Parts parts) {
    super(settings, parts);
  }

  @Override
  BoundaryMoves moves() {
    return new VariationalMoves(
        parts.algebra(),
        parts.densities(),
        parts.channels(),
        parts.workers(),
        new SubspaceSvd(
            parts.algebra(),
            new Bases(parts.algebra(), parts.seed()),
            new Truncation(chi(), CUTOFF, Bases.DEGENERACY),
            false,
            CUTOFF));
  }

  @Override
  BoundaryScheme with(Settings other) {
    return new Vumps(other, parts);
  }
}
