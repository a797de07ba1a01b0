package org.jpeps.launcher.internal.run;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jpeps.api.Doubt;
import org.jpeps.api.measure.Course;
import org.jpeps.launcher.HistoryRow;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.start.Verdict;
import org.jspecify.annotations.Nullable;

/** How far a run has got and all that it has recorded: everything but the tensors. */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
public final class Ledger {
  /** The stage and its τ, from 0. */
  int stage;

  int tauIndex;

  /** The steps made in this stage, and with this τ. */
  int step;

  int stepsAtTau;

  /**
   * Whether the evolution of any stage so far was asked to converge, and did not. The doubts of
   * {@link #stageEnds} say why, except in a checkpoint of release 0.1.0.
   */
  boolean fellShort;

  /** Of the doubts that this stage's steps raised, the latest of each kind. */
  final Map<String, DoubtAtStep> raised = new TreeMap<>();

  /** False in a checkpoint of release 0.1.0, whose run goes on with that release's steps. */
  boolean followsHamiltonian;

  Verdict verdict = Verdict.NONE;

  /**
   * Doubts about the state itself, which later stages inherit until one finds a ground state anew.
   */
  List<Doubt> inherited = List.of();

  /** In real time, the energy of the stage's start in a converged environment. */
  @Nullable Double conserved;

  /** What a Hamiltonian that depends on time has added to that. */
  double work;

  /** The rows of the history before the mode or the Hamiltonian last changed. */
  int earlierRows;

  double time;
  double accumulatedTruncation;
  @Nullable Double drift;
  final List<Double> stepSeconds = new ArrayList<>();
  final List<HistoryRow> history = new ArrayList<>();
  final List<Result.StageEnd> stageEnds = new ArrayList<>();
  GateStatistics gates = new GateStatistics();

  /** The wall time up to the last step, in all processes that have worked on the run. */
  double seconds;

  Map<String, Double> phases = Map.of();

  /** What earlier stages spent on gradients. */
  double gradientSecondsBefore;

  /** A doubt, with the number of steps that had been completed when it arose. */
  record DoubtAtStep(Doubt doubt, int step) {}

  void doubted(Doubt doubt) {
    raised.put(doubt.kind(), new DoubtAtStep(doubt, step));
  }

  /** A copy that later steps leave alone. */
  public Ledger copy() {
    Ledger copy = new Ledger();
    copy.stage = stage;
    copy.tauIndex = tauIndex;
    copy.step = step;
    copy.stepsAtTau = stepsAtTau;
    copy.fellShort = fellShort;
    copy.raised.putAll(raised);
    copy.followsHamiltonian = followsHamiltonian;
    copy.verdict = verdict;
    copy.inherited = inherited;
    copy.conserved = conserved;
    copy.work = work;
    copy.earlierRows = earlierRows;
    copy.time = time;
    copy.accumulatedTruncation = accumulatedTruncation;
    copy.drift = drift;
    copy.stepSeconds.addAll(stepSeconds);
    copy.history.addAll(history);
    copy.stageEnds.addAll(stageEnds);
    copy.gates = gates.copy();
    copy.seconds = seconds;
    copy.phases = phases;
    copy.gradientSecondsBefore = gradientSecondsBefore;
    return copy;
  }

  public List<HistoryRow> history() {
    return Collections.unmodifiableList(history);
  }

  public HistoryRow lastRow() {
    return history.get(history.size() - 1);
  }

  public int stage() {
    return stage;
  }

  public int step() {
    return step;
  }

  public int tauIndex() {
    return tauIndex;
  }

  public int stepsAtTau() {
    return stepsAtTau;
  }

  /** This stage's rows after a step. */
  List<HistoryRow> rowsAfter(int after) {
    int from = history.size();
    while (from > 0
        && history.get(from - 1).stage() == stage + 1
        && history.get(from - 1).step() > after) {
      from--;
    }
    return history.subList(from, history.size());
  }

  Course course(Course.Mode mode) {
    return new Course(
        mode,
        time,
        history.stream()
            .skip(earlierRows)
            .map(
                row ->
                    new Course.Point(
                        row.time(), row.energyPerSite(), row.environment().equals("quick")))
            .toList());
  }

  /** Each has a value for every row of the course. */
  void addColumns(Map<String, List<Double>> columns) {
    columns.forEach(
        (name, column) -> {
          checkArgument(
              column.size() == history.size() - earlierRows,
              "the column %s needs a value for each point of the course",
              name);
          for (int i = 0; i < column.size(); i++) {
            HistoryRow row = history.get(earlierRows + i);
            Map<String, Double> filled = new LinkedHashMap<>(row.columns());
            Columns.put(filled, name, column.get(i));
            history.set(
                earlierRows + i,
                new HistoryRow(
                    row.stage(),
                    row.step(),
                    row.tau(),
                    row.time(),
                    row.energyPerSite(),
                    row.orderParameter(),
                    row.environment(),
                    filled));
          }
        });
  }

  void nextStage(boolean clockGoesOn, boolean sameHamiltonian) {
    earlierRows = clockGoesOn && sameHamiltonian ? earlierRows : history.size();
    work = 0;
    stage++;
    tauIndex = 0;
    step = 0;
    stepsAtTau = 0;
    drift = null;
    conserved = null;
    raised.clear();
    stepSeconds.clear();
    gates.clear();
    if (!clockGoesOn) {
      time = 0;
      accumulatedTruncation = 0;
    }
  }

  void nextTau() {
    tauIndex++;
    stepsAtTau = 0;
    drift = null;
    stepSeconds.clear();
    gates.clearSweeps();
  }

  @Nullable Double medianStepSeconds() {
    return stepSeconds.isEmpty() ? null : Quantiles.median().compute(stepSeconds);
  }
}
