package org.jpeps.launcher.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.internal.Catalog;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.state.Ipeps;
import org.jpeps.launcher.internal.start.LoopCheck;
import org.jpeps.launcher.internal.start.Signature;

/**
 * The doubts about a stage's final state itself, which no better measurement would lift.
 *
 * @param values those of the final state, in its converged environment
 */
record StateDoubts(Catalog catalog, Setup setup, Ledger ledger, Ipeps state, LocalValues values) {
  /**
   * All that apply.
   *
   * @param arrived false if the stage made too few steps to be expected near a ground state
   */
  List<Doubt> all(boolean arrived) {
    EnergyScale scale = setup.scale();
    List<Doubt> doubts = new ArrayList<>();
    if (ledger.stage == 0 && !setup.stage().isThermal()) {
      doubts.addAll(setup.wiring().get(InitialState.class).doubts());
    }
    if (ledger.stage == 0 || setup.stage().seeksGroundState()) {
      doubts.addAll(
          ledger.verdict.about(
              Signature.of(values, scale), scale, arrived, RivalStarts.competeIn(setup.stage())));
    }
    if (soughtGroundState()) {
      ProductStateDoubts.about(setup, values, arrived).ifPresent(doubts::add);
    }
    if (setup.stage().seeksGroundState() && arrived) {
      new LoopCheck(catalog, setup.stage(), setup.wiring(), setup.hamiltonian(), scale)
          .doubt(state, values)
          .ifPresent(doubts::add);
    }
    doubts.addAll(new StepDoubts(setup, scale, ledger.rowsAfter(-1)).all(ledger.conserved));
    return doubts;
  }

  /** The default start is itself a search, even if no step follows it. */
  private boolean soughtGroundState() {
    return setup.stage().seeksGroundState()
        || (ledger.stage == 0 && setup.competes() && !setup.stage().isReal());
  }
}
