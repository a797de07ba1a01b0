package org.jpeps.api.measure;

import java.util.List;
import java.util.function.Supplier;

/**
 * Keeps the finished pieces of a long measurement, so that a run which is killed need not make them
 * again.
 */
@FunctionalInterface
public interface Notebook {
  /** One that keeps nothing. */
  Notebook NONE = (name, work) -> work.get();

  /**
   * The numbers that were kept under a name for the same state, or else those of some work, which
   * are then kept. It may be called from several threads at once.
   */
  List<Double> kept(String name, Supplier<List<Double>> work);
}
