package org.jpeps.runtime.internal.run;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jpeps.api.Doubt;
import org.jpeps.launcher.HistoryRow;

/**
 * How far a run has got and all that it has recorded: everything but the tensors. A checkpoint
 * holds the fields of its parts side by side, so their names are part of the format.
 */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
@JsonIgnoreProperties("drift")
public final class RunState {
  @JsonUnwrapped private Position position = Position.START;
  @JsonUnwrapped private Balance balance = Balance.NONE;
  @JsonUnwrapped private History recorded = new History();
  @JsonUnwrapped private Evidence evidence = new Evidence();
  @JsonUnwrapped private Timings timings = new Timings();
  private GateStatistics gates = new GateStatistics();

  /** False in a checkpoint of release 0.1.0, whose run goes on with that release's steps. */
  private boolean followsHamiltonian;

  private RunState() {}

  static RunState fresh() {
    RunState state = new RunState();
    state.followsHamiltonian = true;
    return state;
  }

  /** A copy that later steps leave alone. */
  public RunState copy() {
    RunState copy = new RunState();
    copy.position = position;
    copy.balance = balance;
    copy.recorded = recorded.copy();
    copy.evidence = evidence.copy();
    copy.timings = timings.copy();
    copy.gates = gates.copy();
    copy.followsHamiltonian = followsHamiltonian;
    return copy;
  }

  public Position position() {
    return position;
  }

  public List<HistoryRow> rows() {
    return recorded.rows();
  }

  public HistoryRow lastRow() {
    return rows().get(rows().size() - 1);
  }

  Balance balance() {
    return balance;
  }

  History history() {
    return recorded;
  }

  Evidence evidence() {
    return evidence;
  }

  Timings timings() {
    return timings;
  }

  GateStatistics gates() {
    return gates;
  }

  boolean followsHamiltonian() {
    return followsHamiltonian;
  }

  List<HistoryRow> rowsOfStage() {
    return recorded.rowsAfter(position.stage(), -1);
  }

  List<HistoryRow> rowsOfTau() {
    return recorded.rowsAfter(position.stage(), position.step() - position.stepsAtTau());
  }

  void doubted(Doubt doubt) {
    evidence.raise(doubt, position.step());
  }

  void conserve(double energy) {
    balance = new Balance(energy, balance.work(), balance.accumulatedTruncation());
  }

  void addWork(double work) {
    balance =
        new Balance(balance.conserved(), balance.work() + work, balance.accumulatedTruncation());
  }

  /** Counts a step on a cell of so many physical sites. */
  void stepped(double tau, int sites) {
    position = position.afterStep(tau);
    balance =
        new Balance(
            balance.conserved(),
            balance.work(),
            balance.accumulatedTruncation() + gates.lastTruncation() / sites);
  }

  void nextTau() {
    position = position.nextTau();
    timings.forgetSteps();
    gates.clearSweeps();
  }

  void nextStage(boolean clockGoesOn, boolean sameHamiltonian) {
    if (!clockGoesOn || !sameHamiltonian) {
      recorded.beginCourse();
    }
    position = position.nextStage(clockGoesOn);
    balance = new Balance(null, 0, clockGoesOn ? balance.accumulatedTruncation() : 0);
    evidence.forgetRaised();
    timings.forgetSteps();
    gates.clear();
  }
}
