package org.jpeps.runtime.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.internal.spi.TrialRuns;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.state.Ipeps;
import org.jpeps.runtime.internal.setup.Setup;

/**
 * The doubts about a stage's final state itself, which no better measurement would lift.
 *
 * @param values those of the final state, in its converged environment
 */
record StateDoubts(Setup setup, RunState run, Ipeps state, LocalValues values) {
  /**
   * All that apply.
   *
   * @param arrived false if the stage made too few steps to be expected near a ground state
   */
  List<Doubt> all(boolean arrived) {
    TrialRuns.Plan plan = setup.plan();
    List<Doubt> doubts = new ArrayList<>();
    if (run.position().stage() == 0 && !setup.stage().isThermal()) {
      doubts.addAll(setup.wiring().get(InitialState.class).doubts());
    }
    if (run.position().stage() == 0 || setup.stage().seeksGroundState()) {
      doubts.addAll(setup.trials().comparedWith(plan, run.evidence().trials(), values, arrived));
    }
    if (soughtGroundState()) {
      setup.trials().ifProductState(plan, values, arrived).ifPresent(doubts::add);
    }
    if (setup.stage().seeksGroundState() && arrived) {
      setup.trials().ifLoopsMatter(plan, state, values).ifPresent(doubts::add);
    }
    doubts.addAll(
        new StepDoubts(setup, plan.scale(), run.rowsOfStage()).all(run.balance().conserved()));
    return doubts;
  }

  /** The default start is itself a search, even if no step follows it. */
  private boolean soughtGroundState() {
    return setup.stage().seeksGroundState()
        || (run.position().stage() == 0 && setup.competes() && !setup.stage().isReal());
  }
}
