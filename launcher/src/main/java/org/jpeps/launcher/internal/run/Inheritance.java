package org.jpeps.launcher.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jpeps.api.Doubt;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.config.Stage;

/**
 * Which doubts about a state outlast later steps. Imaginary time forgets where it came from, so it
 * can make up for an earlier fault. Real time, a thermal run and a mere measurement cannot.
 */
final class Inheritance {
  /** The steps towards a ground state after which the state counts as found anew. */
  private static final int STEPS_TO_FORGET = 20;

  private static final Doubt EARLIER_STAGE_FELL_SHORT =
      Doubt.of(
          Doubt.UNCONVERGED,
          "the evolution of an earlier stage did not converge. Its own doubts say why");

  private Inheritance() {}

  /** Those of the doubts that the present stage's steps raised which still hold at its end. */
  static List<Doubt> raisedBySteps(Stage stage, Ledger ledger) {
    return ledger.raised.values().stream()
        .filter(
            raised -> !stage.seeksGroundState() || ledger.step - raised.step() < STEPS_TO_FORGET)
        .map(Ledger.DoubtAtStep::doubt)
        .toList();
  }

  /**
   * Enters a stage's doubts about its state in the ledger, for later stages.
   *
   * @return the doubts of earlier stages that still hold
   */
  static List<Doubt> passOn(
      Stage stage, Ledger ledger, Result.Evolution evolution, List<Doubt> own) {
    List<Doubt> held = new ArrayList<>(ledger.inherited);
    held.removeIf(doubt -> stage.seeksGroundState() && isMadeUpFor(doubt, stage, evolution, own));
    ledger.inherited =
        Stream.concat(
                held.stream(),
                own.stream()
                    .map(
                        doubt ->
                            Doubt.of(
                                doubt.kind(),
                                "in stage %d, %s",
                                ledger.stage + 1,
                                doubt.message())))
            .toList();
    if (ledger.fellShort
        && held.stream().noneMatch(doubt -> doubt.kind().equals(Doubt.UNCONVERGED))) {
      held.add(EARLIER_STAGE_FELL_SHORT);
    }
    ledger.fellShort |= Objects.equals(evolution.converged(), false);
    return held;
  }

  /**
   * A state that has gone over to a second fixed point lies far too high, and looks sound from
   * there. So only convergence lifts that doubt. Any doubt gives way to a newer one of its kind,
   * and a minimiser judges its own convergence.
   */
  private static boolean isMadeUpFor(
      Doubt doubt, Stage stage, Result.Evolution evolution, List<Doubt> newer) {
    return Objects.equals(evolution.converged(), true)
        || (stage.minimises() && doubt.kind().equals(Doubt.UNCONVERGED))
        || newer.stream().anyMatch(other -> other.kind().equals(doubt.kind()))
        || (evolution.steps() >= STEPS_TO_FORGET && !doubt.kind().equals(Doubt.FIXED_POINTS));
  }
}
