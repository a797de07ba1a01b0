package org.jpeps.api.internal.formula;

/** Something, such as a model, that is constructed anew for each time. */
public interface TimeDependent {
  Object at(double time);
}
