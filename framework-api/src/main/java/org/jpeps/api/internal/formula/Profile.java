package org.jpeps.api.internal.formula;

/** A number that may depend on position and time. */
@FunctionalInterface
public interface Profile {
  double at(double x, double y, double time);
}
