package org.jpeps.environment.internal.mps;

import com.google.inject.Inject;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.tensor.Arnoldi;

/**
 * The scheme of Jordan, Orús, Vidal, Verstraete and Cirac, Phys. Rev. Lett. 101, 250602 (2008),
 * with {@link CanonicalMoves}.
 */
public final class BoundaryItebd extends BoundaryMpsScheme {
  private final Arnoldi arnoldi;

  @Inject
  BoundaryItebd(Limits limits, Services services, Channels channels, Arnoldi arnoldi) {
    super(limits, services, channels);
    this.arnoldi = arnoldi;
  }

  @Override
  BoundaryMoves moves() {
    return new CanonicalMoves(services().algebra(), arnoldi, services().workers(), chi());
  }

  @Override
  public EnvironmentScheme refined(int chi, double tolerance, int maxSweeps) {
    return new BoundaryItebd(new Limits(chi, maxSweeps, tolerance), services(), channels, arnoldi);
  }

  @Override
  public double largestTensor(int siteDimension) {
    return Math.pow(chi(), 2) * Math.pow(services().bondDimension().value(), 6) * siteDimension;
  }
}
