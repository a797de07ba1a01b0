package org.jpeps.api.internal.formula;

import org.jpeps.api.tensor.Complex;

/** A complex function of position and time. */
@FunctionalInterface
public interface ComplexProfile {
  Complex at(double x, double y, double time);
}
