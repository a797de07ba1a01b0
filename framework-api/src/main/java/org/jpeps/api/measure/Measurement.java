package org.jpeps.api.measure;

import java.util.List;
import java.util.Map;
import org.jpeps.api.BadInputException;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.SiteGroup;

/**
 * Something that is read off a state: the kind {@code measure}. Several can be on at once. It keeps
 * nothing between calls, and what it finds reaches the files and the report by itself.
 */
public interface Measurement {
  /**
   * Refuses, before any work, what could not be measured.
   *
   * @throws BadInputException with the key at fault
   */
  default void check(Hamiltonian hamiltonian, Course.Mode mode) {}

  /**
   * Likewise what only {@link #measure} needs. It is asked only in a stage after which that is
   * called, so earlier ones may use other methods.
   *
   * @throws BadInputException with the key at fault
   */
  default void checkMeasured(Hamiltonian hamiltonian, Course.Mode mode) {}

  /** Measures the state in which a stage ends, in a converged environment. */
  Findings measure(Specimen specimen);

  /** Whether {@link #measure} is called after every stage, and not just after the last. */
  default boolean followsEveryStage() {
    return false;
  }

  /** Whether it works on tensors with charges. If not, {@code state.symmetry} is refused. */
  default boolean takesBlocks() {
    return false;
  }

  /** Whether it works on a purification. If not, it is refused after a thermal stage. */
  default boolean takesMixedStates() {
    return true;
  }

  /**
   * Columns for one row of the history. The environment may be the update's own, which is not
   * converged.
   */
  default Map<String, Double> track(Specimen specimen) {
    return Map.of();
  }

  /** The groups of sites whose density matrices it needs, for checks and estimates of memory. */
  default List<SiteGroup> groups(Hamiltonian hamiltonian) {
    return List.of();
  }

  /**
   * The bytes that {@link #measure} holds at its peak, beside the environment, with the injected
   * workers. They count in the memory that a run or a job is said to need.
   */
  default double peakBytes(Hamiltonian hamiltonian) {
    return 0;
  }
}
