package org.jpeps.update.internal.gauge;

import com.google.inject.Inject;
import org.jpeps.api.update.Gauge;
import org.jpeps.api.update.NormTensor;

/** The norm matrix as the environment gives it, negative part and all. */
public final class NoGauge implements Gauge {
  @Inject
  NoGauge() {}

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public Fixed fix(NormTensor norm) {
    return Fixed.inPlace(norm);
  }
}
