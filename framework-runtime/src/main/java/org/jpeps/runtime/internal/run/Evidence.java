package org.jpeps.runtime.internal.run;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jpeps.api.Doubt;
import org.jpeps.api.internal.spi.TrialResults;
import org.jpeps.launcher.Result;
import org.jpeps.runtime.internal.config.Stage;

/**
 * The doubts about the state that a run has gathered, and which of them outlast later steps.
 * Imaginary time forgets where it came from, so it can make up for an earlier fault. Real time, a
 * thermal run and a mere measurement cannot.
 */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
final class Evidence {
  /** The steps towards a ground state after which the state counts as found anew. */
  private static final int STEPS_TO_FORGET = 20;

  private static final Doubt EARLIER_STAGE_FELL_SHORT =
      Doubt.of(
          Doubt.UNCONVERGED,
          "the evolution of an earlier stage did not converge. Its own doubts say why");

  /**
   * Whether any stage so far was asked to converge, and did not. Its own doubts say why, except in
   * a checkpoint of release 0.1.0.
   */
  private boolean fellShort;

  /** Of the doubts that this stage's steps raised, the latest of each kind. */
  private final Map<String, DoubtAtStep> raised = new TreeMap<>();

  @JsonProperty("verdict")
  private TrialResults trials = TrialResults.NONE;

  /** Those of earlier stages and runs, which hold until a stage finds a ground state anew. */
  private List<Doubt> inherited = List.of();

  /** A doubt, with the number of steps that had been completed when it arose. */
  private record DoubtAtStep(Doubt doubt, int step) {}

  Evidence copy() {
    Evidence copy = new Evidence();
    copy.fellShort = fellShort;
    copy.raised.putAll(raised);
    copy.trials = trials;
    copy.inherited = inherited;
    return copy;
  }

  TrialResults trials() {
    return trials;
  }

  void noteTrials(TrialResults results) {
    trials = results;
  }

  List<Doubt> inherited() {
    return inherited;
  }

  void inherit(List<Doubt> doubts) {
    inherited = doubts;
  }

  void raise(Doubt doubt, int step) {
    raised.put(doubt.kind(), new DoubtAtStep(doubt, step));
  }

  void forgetRaised() {
    raised.clear();
  }

  /** Those of the doubts that a stage's steps raised which still hold after so many steps. */
  List<Doubt> raisedBySteps(Stage stage, int steps) {
    return raised.values().stream()
        .filter(each -> !stage.seeksGroundState() || steps - each.step() < STEPS_TO_FORGET)
        .map(DoubtAtStep::doubt)
        .toList();
  }

  /**
   * Keeps a stage's doubts about its state for later stages.
   *
   * @param number the stage's, from 1
   * @param judgedItself whether its update has said by itself if it converged
   * @return the doubts of earlier stages that still hold
   */
  List<Doubt> passOn(
      Stage stage, int number, Result.Evolution evolution, boolean judgedItself, List<Doubt> own) {
    List<Doubt> held = new ArrayList<>(inherited);
    held.removeIf(
        doubt ->
            stage.seeksGroundState()
                && ((judgedItself && doubt.kind().equals(Doubt.UNCONVERGED))
                    || isMadeUpFor(doubt, evolution, own)));
    inherited =
        Stream.concat(
                held.stream(),
                own.stream()
                    .map(
                        doubt ->
                            Doubt.of(doubt.kind(), "in stage %d, %s", number, doubt.message())))
            .toList();
    if (fellShort && held.stream().noneMatch(doubt -> doubt.kind().equals(Doubt.UNCONVERGED))) {
      held.add(EARLIER_STAGE_FELL_SHORT);
    }
    fellShort |= Objects.equals(evolution.converged(), false);
    return held;
  }

  /**
   * A state that has gone over to a second fixed point lies far too high, and looks sound from
   * there. So only convergence lifts that doubt. Any doubt gives way to a newer one of its kind.
   */
  private static boolean isMadeUpFor(Doubt doubt, Result.Evolution evolution, List<Doubt> newer) {
    return Objects.equals(evolution.converged(), true)
        || newer.stream().anyMatch(other -> other.kind().equals(doubt.kind()))
        || (evolution.steps() >= STEPS_TO_FORGET && !doubt.kind().equals(Doubt.FIXED_POINTS));
  }
}
