package org.jpeps.trials.internal;

import java.util.Optional;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.internal.spi.PhaseSignature;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Ipeps;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The simple update truncates as if the network were a tree, and so it can order a magnet that
 * singlets round its plaquettes keep disordered. Where its own density matrices are far from the
 * true ones, a few steps of the neighbourhood update, which sees those loops, test the order.
 */
record TreeApproximationCheck(TrialContext stage) {
  private static final Logger LOG = LoggerFactory.getLogger(TreeApproximationCheck.class);

  /**
   * The distance of a link's two density matrices from which a trial is made. The gate of a
   * diagonal term makes loops of its own, and costs ten times as much.
   */
  private static final double FAR = 0.045;

  private static final double FAR_WITH_DIAGONALS = 0.1;
  private static final int LARGEST_D_WITH_DIAGONALS = 3;

  private static final int STEPS = 20;

  /**
   * The trial ends after these steps unless they take this share of the order on the tree, which
   * needs no environment. Ladders and plaquettes that melt lose 0.011 or more, and the square
   * Heisenberg model 0.002.
   */
  private static final int FIRST_STEPS = 4;

  private static final double FIRST_ORDER_LOST = 0.005;

  /**
   * What the trial must gain, in units of the smallest scale, and the share of the order that it
   * must take. For the square Heisenberg model at D = 4 these are 9e-4 and 0.04.
   */
  private static final double GAIN = 2e-3;

  private static final double ORDER_LOST = 0.12;

  /** The doubt about a state that a stage of the simple update has ended in. */
  Optional<Doubt> doubt(Ipeps state, LocalValues values) {
    Hamiltonian hamiltonian = stage.hamiltonian();
    // Fermions need a larger D than spins, so a trial at a smaller one says nothing about them.
    if (!TrialRunner.sharesUpdateWith(stage)
        || (hamiltonian.hasFermions() && stage.bondDimension() > TrialRunner.LARGEST_D)
        || !hamiltonian.wideTerms().isEmpty()
        || values.orderParameter() < TrialRunner.SOME_ORDER) {
      return Optional.empty();
    }
    boolean diagonals = hamiltonian.hasDiagonals();
    int dimension =
        Math.min(
            stage.bondDimension(), diagonals ? LARGEST_D_WITH_DIAGONALS : TrialRunner.LARGEST_D);
    TrialRunner simple = new TrialRunner(stage, dimension);
    double distance = distance(simple.valuesOnTree(state, hamiltonian), values);
    if (distance < (diagonals ? FAR_WITH_DIAGONALS : FAR)) {
      return Optional.empty();
    }
    TrialRunner withLoops = new TrialRunner(stage, dimension, "neighbourhood");
    Optional<TrialRunner.Finding> onTree =
        state.largestDimension() > dimension
            ? simple.follow(state, hamiltonian)
            : Optional.of(
                new TrialRunner.Finding(
                    state, PhaseSignature.of(values, stage.scale()), dimension));
    return onTree.flatMap(
        before ->
            withLoops
                .afterSteps(FIRST_STEPS, before.state(), hamiltonian)
                .filter(begun -> beginsToMelt(before.state(), begun, simple))
                .flatMap(begun -> withLoops.followFor(STEPS - FIRST_STEPS, begun, hamiltonian))
                .filter(after -> melts(before.signature(), after.signature(), values))
                .map(after -> message(distance, before, after)));
  }

  private double distance(LocalValues own, LocalValues converged) {
    return stage.hamiltonian().cell().links().stream()
        .mapToDouble(link -> own.density(link).minus(converged.density(link)).norm())
        .max()
        .orElseThrow();
  }

  private boolean beginsToMelt(Ipeps before, Ipeps after, TrialRunner simple) {
    return simple.valuesOnTree(after, stage.hamiltonian()).orderParameter()
        < (1 - FIRST_ORDER_LOST)
            * simple.valuesOnTree(before, stage.hamiltonian()).orderParameter();
  }

  /** A larger D than the trial's may have lowered the order already. */
  private boolean melts(PhaseSignature before, PhaseSignature after, LocalValues end) {
    LOG.debug("With loops, {} becomes {}", before, after);
    return after.energy() < before.energy() - GAIN * stage.scale().smallest()
        && after.order() < (1 - ORDER_LOST) * before.order()
        && after.order() < end.orderParameter();
  }

  private static Doubt message(
      double distance, TrialRunner.Finding before, TrialRunner.Finding after) {
    return Doubt.of(
        Doubt.METASTABLE,
        "the simple update ignores loops, and they are strong here: its density matrix of a link is %.2f from the true one. At D = %d, %d steps that see them lower the energy by %.1e, and the order from %.2f to %.2f, so the order may be its artefact. Try update.type = fast-full",
        distance,
        after.bondDimension(),
        STEPS,
        before.energy() - after.energy(),
        before.signature().order(),
        after.signature().order());
  }
}
