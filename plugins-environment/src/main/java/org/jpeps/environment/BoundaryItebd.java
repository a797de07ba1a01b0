package org.jpeps.environment;

import com.google.inject.Inject;
import org.jpeps.api.internal.Settings;

/** The scheme of Jordan, Orús, Vidal, Verstraete and Cirac, with {@link CanonicalMoves}. */
final class BoundaryItebd extends BoundaryScheme {
  @Inject
  BoundaryItebd(Settings settings, Parts parts) {
    super(settings, parts);
  }

  @Override
  BoundaryMoves moves() {
    return new CanonicalMoves(parts.algebra(), parts.arnoldi(), parts.workers(), chi());
  }

  @Override
  BoundaryScheme with(Settings other) {
    return new BoundaryItebd(other, parts);
  }

  @Override
  public double largestTensor(int siteDimension) {
    return Math.pow(chi(), 2) * Math.pow(parts.bondDimension().value(), 6) * siteDimension;
  }
}
