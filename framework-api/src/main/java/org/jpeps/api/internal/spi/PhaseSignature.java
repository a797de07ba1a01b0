package org.jpeps.api.internal.spi;

import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.model.EnergyScale;

/**
 * What tells one phase from another, whichever way its order points.
 *
 * @param energy for each site
 * @param order the order parameter
 * @param within the part of the energy that acts within tensors, in units of the largest scale
 */
public record PhaseSignature(double energy, double order, double within) {
  /** Of a state that has been measured. */
  public static PhaseSignature of(LocalValues values, EnergyScale scale) {
    return new PhaseSignature(
        values.energyPerSite(),
        values.orderParameter(),
        values.energyWithinTensors() / scale.largest());
  }

  /** How unlike two states are. The energy is left out, as it improves with the method. */
  public double distanceTo(PhaseSignature other) {
    return Math.hypot(order - other.order, within - other.within);
  }
}
