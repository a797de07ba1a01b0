package org.jpeps.launcher.internal.start;

import com.google.common.base.Suppliers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.internal.Catalog;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.launcher.internal.config.Stage;

/**
 * Correlations can run round the network's loops without touching any physical site. No gate
 * removes them, and they pass for a correlation length. A link whose ends are not correlated is cut
 * to dimension 1, which opens the loops through it.
 */
public final class IdleLinks {
  /** First all that an unfinished evolution may have left, then only what is plainly idle. */
  private static final List<Double> THRESHOLDS = List.of(1e-2, 1e-6);

  private static final int SETTLING_STEPS = 100;

  private final Supplier<Scout> scout;

  /** For the states of one stage. */
  public IdleLinks(Catalog catalog, Stage stage, Workers workers, EnergyScale scale) {
    this.scout =
        Suppliers.memoize(() -> new Scout(catalog, stage, workers, scale, stage.bondDimension()));
  }

  /**
   * The states that are worth trying in place of one, the most pruned first.
   *
   * @param measured its values, if its environment converged
   */
  public Stream<Ipeps> prunings(
      Ipeps state, Hamiltonian hamiltonian, Optional<LocalValues> measured) {
    LocalValues values = measured.orElseGet(() -> scout.get().roughValues(state, hamiltonian));
    return THRESHOLDS.stream()
        .map(
            threshold ->
                state.cell().links().stream()
                    .filter(
                        link -> state.dimension(link) > 1 && values.correlation(link) < threshold)
                    .toList())
        .filter(idle -> !idle.isEmpty())
        .distinct()
        .map(idle -> pruned(state, idle, hamiltonian));
  }

  /**
   * A cut picks one of the loops' states, and so disturbs the sites a little: they settle again.
   */
  private Ipeps pruned(Ipeps state, List<Link> idle, Hamiltonian hamiltonian) {
    Ipeps settled =
        scout.get().evolved(cut(scout.get().weighted(state), idle), hamiltonian, SETTLING_STEPS);
    return scout.get().weighted(cut(settled, idle));
  }

  private static Ipeps cut(Ipeps state, List<Link> idle) {
    Map<Integer, Tensor> tensors = new HashMap<>();
    for (int site : state.cell().sites()) {
      Tensor tensor = state.tensor(site);
      for (Direction leg : Direction.values()) {
        tensor =
            idle.contains(state.cell().link(site, leg)) ? tensor.slice(leg.axis(), 0, 1) : tensor;
      }
      tensors.put(site, tensor);
    }
    return state.with(tensors);
  }
}
