package org.jpeps.runtime.internal.run;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.Doubt;
import org.jpeps.launcher.HistoryRow;
import org.jspecify.annotations.Nullable;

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

  /** Only where a chemical potential is sought: in a ground state, or in a thermal one. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  private @Nullable ChemicalPotentialSearch search;

  @JsonInclude(JsonInclude.Include.NON_NULL)
  private @Nullable Fugacity fugacity;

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
    copy.search = search;
    copy.fugacity = fugacity;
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

  Optional<ChemicalPotentialSearch> search() {
    return Optional.ofNullable(search);
  }

  void searching(ChemicalPotentialSearch next) {
    search = next;
  }

  Optional<Fugacity> fugacity() {
    return Optional.ofNullable(fugacity);
  }

  void holding(Fugacity next) {
    fugacity = next;
  }

  /** Sets the clock to the value that rounding has just missed. */
  void reach(double time) {
    position =
        new Position(
            position.stage(), position.tauIndex(), position.step(), position.stepsAtTau(), time);
  }

  /** Forgets the steps of the present stage, which is to be run again. */
  void repeatStage() {
    position = new Position(position.stage(), 0, 0, 0, rowsOfStage().get(0).time());
    recorded.dropLast(rowsOfStage().size());
    balance = Balance.NONE;
    forgetSteps();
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
    forgetSteps();
  }

  private void forgetSteps() {
    evidence.forgetRaised();
    timings.forgetSteps();
    gates.clear();
  }
}
