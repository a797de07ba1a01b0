package org.jpeps.launcher.internal.run;

import java.util.List;
import java.util.Optional;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.tensor.Backend;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.measure.ChiError;
import org.jpeps.launcher.internal.measure.Correlators;
import org.jpeps.launcher.internal.measure.LocalTables;
import org.jpeps.launcher.internal.measure.TransferMatrices;

/** What a stage's final state shows in its converged environment. */
record Measurement(
    Setup setup,
    Convergence convergence,
    LocalValues values,
    double chiError,
    List<Result.TransferMatrix> transfer,
    List<Result.Correlator> correlators) {

  /** Only the last stage has a place in the result for its correlators. */
  static Measurement of(Setup setup, EnvironmentScheme.Solution solution, boolean lastStage) {
    Environment environment = setup.scheme().forDistances(solution.environment());
    LocalValues values = setup.values(solution.environment());
    return new Measurement(
        setup,
        solution.convergence(),
        values,
        setup
            .wiring()
            .get(ChiError.class)
            .of(setup.hamiltonian(), solution, values.energyPerSite()),
        setup.wiring().get(TransferMatrices.class).of(environment),
        setup
            .wiring()
            .get(Correlators.class)
            .of(
                environment,
                setup.hamiltonian(),
                lastStage ? setup.correlators() : List.of(),
                setup.stage().measure().distance()));
  }

  Result.StageEnd stageEnd(boolean converged, List<Doubt> doubts, Ledger ledger) {
    return new Result.StageEnd(
        setup.stage().bondDimension(),
        setup.scheme().chi(),
        values.energyPerSite(),
        values.orderParameter(),
        TransferMatrices.largestLength(transfer),
        converged,
        doubts,
        new Result.Errors(chiError),
        ledger.gates.summary().lastSteps());
  }

  /** The run's result, if it ends with this stage, which the ledger must hold already. */
  Result result(
      Ledger ledger,
      List<Doubt> doubts,
      Result.Evolution evolution,
      Optional<Result.Optimisation> optimisation,
      Result.Timing timing) {
    Result.StageEnd end = ledger.stageEnds.get(ledger.stage);
    return new Result(
        Versions.RESULT_FORMAT,
        Versions.of(setup.wiring().get(Backend.class)),
        end.energyPerSite(),
        end.orderParameter(),
        values.observables(),
        end.correlationLength(),
        end.converged() && !ledger.fellShort,
        doubts,
        end.errors(),
        ledger.verdict.starts(),
        convergence,
        evolution,
        optimisation.orElse(null),
        setup
            .hamiltonian()
            .frame()
            .spiral()
            .map(
                spiral ->
                    new Result.Pitch(List.of(spiral.qx(), spiral.qy()), spiral.axis().toString()))
            .orElse(null),
        List.copyOf(ledger.stageEnds),
        LocalTables.sites(setup.hamiltonian(), values),
        LocalTables.bonds(setup.hamiltonian(), values),
        correlators,
        transfer,
        ledger.gates.summary(),
        timing);
  }
}
