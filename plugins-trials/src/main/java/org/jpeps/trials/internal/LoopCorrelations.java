package org.jpeps.trials.internal;

import com.google.common.base.Suppliers;
import com.google.common.collect.Range;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Tensor;

/**
 * Correlations can run round the network's loops without touching any physical site. No gate
 * removes them, and they pass for a correlation length. A link whose ends are not correlated is cut
 * to dimension 1, which opens the loops through it.
 */
final class LoopCorrelations {
  /** First all that an unfinished evolution may have left, then only what is plainly idle. */
  private static final List<Double> THRESHOLDS = List.of(1e-2, 1e-6);

  /** The change of energy, in units of the smallest scale, within which two states are one. */
  private static final double SAME = 1e-5;

  /** What the cut of a link with a term may cost: the weakest real entanglement gains more. */
  private static final double LOSS = 1e-10;

  private static final int SETTLING_STEPS = 100;

  private final TrialContext stage;
  private final Hamiltonian hamiltonian;
  private final EnergyScale scale;
  private final Supplier<TrialRunner> runner;

  LoopCorrelations(TrialContext stage) {
    this.stage = stage;
    this.hamiltonian = stage.hamiltonian();
    this.scale = stage.scale();
    this.runner = Suppliers.memoize(() -> new TrialRunner(stage, stage.bondDimension()));
  }

  /** The environment of the same state without its idle links, if it has any. */
  Optional<EnvironmentScheme.Solution> removed(EnvironmentScheme.Solution whole) {
    if (!hamiltonian.takesGates() || hamiltonian.constraints().sublatticeRotation().isPresent()) {
      return Optional.empty();
    }
    Ipeps state = whole.environment().state();
    LocalValues measured = values(whole);
    // Idle loops can keep an environment from converging, and its values are then uncertain.
    boolean sure = whole.convergence().converged();
    LocalValues values = sure ? measured : runner.get().valuesOnTree(state, hamiltonian);
    double uncertainty =
        sure
            ? 8 * Math.ulp(measured.energyPerSite())
            : whole.convergence().residual() * scale.largest();
    return THRESHOLDS.stream()
        .map(
            threshold ->
                state.cell().links().stream()
                    .filter(
                        link -> state.dimension(link) > 1 && values.correlation(link) < threshold)
                    .toList())
        .filter(idle -> !idle.isEmpty())
        .distinct()
        .flatMap(idle -> without(idle, state, measured.energyPerSite(), uncertainty).stream())
        .findFirst();
  }

  /** A cut picks one of the loops' states, which may disturb the sites until they settle again. */
  private Optional<EnvironmentScheme.Solution> without(
      List<Link> idle, Ipeps state, double energy, double uncertainty) {
    boolean coupled =
        hamiltonian.hasDiagonals()
            || !hamiltonian.wideTerms().isEmpty()
            || idle.stream().anyMatch(hamiltonian.couplings()::containsKey);
    double lowest = energy - SAME * scale.smallest() - uncertainty;
    double highest = energy + (coupled ? LOSS : SAME) * scale.smallest() + uncertainty;
    Ipeps cut = cut(runner.get().weighted(state), idle);
    return Stream.<Supplier<Ipeps>>of(
            () -> cut, () -> cut(runner.get().evolved(cut, hamiltonian, SETTLING_STEPS), idle))
        .map(
            candidate ->
                stage.get(EnvironmentScheme.class).converge(runner.get().weighted(candidate.get())))
        .filter(solution -> solution.convergence().converged())
        .filter(
            solution -> Range.closed(lowest, highest).contains(values(solution).energyPerSite()))
        .findFirst();
  }

  private LocalValues values(EnvironmentScheme.Solution solution) {
    return new LocalValues(hamiltonian, solution.environment(), stage.get(Densities.class));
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
