package org.jpeps.runtime.internal.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.internal.spi.ChiErrorEstimate;
import org.jpeps.api.measure.Course;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.measure.Notebook;
import org.jpeps.api.measure.Specimen;
import org.jpeps.api.plugin.Kind;
import org.jpeps.launcher.Result;
import org.jpeps.runtime.internal.setup.Setup;

/** What a stage's final state shows in its converged environment. */
record MeasuredState(
    Setup setup,
    Convergence convergence,
    LocalValues values,
    ChiErrorEstimate.Estimate estimate,
    Findings findings) {
  /** Takes the state's values, which the history holds already. */
  static MeasuredState of(
      Setup setup,
      EnvironmentScheme.Solution solution,
      LocalValues values,
      Optional<ChiErrorEstimate.Estimate> estimate,
      Course course,
      boolean lastStage,
      Notebook notebook) {
    Specimen specimen =
        new Specimen(setup.hamiltonian(), setup.scheme(), solution, values, course, notebook);
    return new MeasuredState(
        setup,
        solution.convergence(),
        values,
        estimate.orElseGet(
            () ->
                setup
                    .wiring()
                    .get(ChiErrorEstimate.class)
                    .of(
                        setup.hamiltonian(),
                        new ChiErrorEstimate.Measured(solution, values),
                        Optional.empty())),
        setup.measurements().stream()
            .filter(measurement -> lastStage || measurement.followsEveryStage())
            .map(measurement -> measurement.measure(specimen))
            .reduce(Findings.NONE, Findings::plus));
  }

  OptionalDouble chiError() {
    return estimate.error();
  }

  MeasuredState with(Findings more) {
    return new MeasuredState(setup, convergence, values, estimate, findings.plus(more));
  }

  /** Without the term of a chemical potential that was sought. */
  private double energyPerSite() {
    double mu = setup.hamiltonian().chemicalPotential();
    return values.energyPerSite() + (mu == 0 ? 0 : mu * values.particlesPerSite());
  }

  Result.StageEnd stageEnd(boolean converged, List<Doubt> doubts, RunState run) {
    return new Result.StageEnd(
        setup.stage().bondDimension(),
        setup.scheme().chi(),
        energyPerSite(),
        values.orderParameter(),
        new FoundValues(findings).correlationLength(),
        converged,
        doubts,
        new Result.Errors(chiError().isPresent() ? chiError().getAsDouble() : null),
        run.gates().summary().lastSteps());
  }

  /** The run's result, if it ends with this stage, which the run state must hold already. */
  Result result(
      RunState run,
      List<Doubt> doubts,
      Result.Evolution evolution,
      Optional<Result.Optimisation> optimisation,
      Result.Timing timing) {
    Result.StageEnd end = run.history().stageEnds().get(run.position().stage());
    FoundValues found = new FoundValues(findings);
    LocalTables tables = new LocalTables(setup.hamiltonian(), values, findings.observables());
    Map<String, Double> observables = values.observables();
    findings.observables().forEach((name, local) -> observables.put(name, local.mean()));
    Map<String, Object> rest = found.rest();
    return new Result(
        Versions.RESULT_FORMAT,
        Versions.of(setup.wiring()),
        end.energyPerSite(),
        end.orderParameter(),
        observables,
        end.correlationLength(),
        found.physicalCorrelationLength(),
        MeasurementDoubts.allowConvergence(doubts),
        doubts,
        run.evidence().inherited(),
        end.errors(),
        estimate
            .limit()
            .map(
                limit ->
                    new Result.Extrapolated(
                        limit.energyPerSite() + energyPerSite() - values.energyPerSite(),
                        limit.error()))
            .orElse(null),
        setup.stage().measure().referenceEnergy().orElse(null),
        run.evidence().trials().starts().stream()
            .map(
                start ->
                    new Result.Start(start.name(), start.energyPerSite(), start.bondDimension()))
            .toList(),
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
        run.history().stageEnds(),
        tables.layout(setup.stage().type(Kind.LATTICE)),
        tables.sites(),
        tables.bonds(),
        tables.groups(),
        found.correlators(),
        found.transferMatrices(),
        run.gates().summary(),
        timing,
        List.copyOf(rest.keySet()),
        rest);
  }
}
