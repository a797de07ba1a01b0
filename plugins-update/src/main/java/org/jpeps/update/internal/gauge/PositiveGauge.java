package org.jpeps.update.internal.gauge;

import com.google.inject.Inject;
import org.jpeps.api.update.Gauge;
import org.jpeps.api.update.NormTensor;

/**
 * What the paper calls "no gauge": the norm matrix without its negative part, as in its Fig. 8a.
 */
public final class PositiveGauge implements Gauge {
  @Inject
  PositiveGauge() {}

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public Fixed fix(NormTensor norm) {
    return Fixed.inPlace(norm.positiveApproximant());
  }
}
