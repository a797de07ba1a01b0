package org.jpeps.runtime.internal.run;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.Doubt;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Seed;
import org.jpeps.api.Workers;
import org.jpeps.api.internal.spi.PartitionFunctionValues;
import org.jpeps.api.internal.spi.PartitionFunctionValues.Values;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.launcher.Outcome;
import org.jpeps.launcher.Result;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.config.Stage;
import org.jpeps.runtime.internal.setup.ClassicalSetup;
import org.jpeps.runtime.internal.setup.Memory;
import org.jpeps.runtime.internal.wiring.Wiring;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Contracts the partition function of each stage. The weights stand in for a final state. */
final class ClassicalRun implements Computation {
  private static final Logger LOG = LoggerFactory.getLogger(ClassicalRun.class);

  private final Workers workers;
  private final PhaseTimer timer = new PhaseTimer();
  private final List<ClassicalSetup> setups = new ArrayList<>();

  ClassicalRun(Experiment experiment, int threads) {
    this.workers = new Workers(threads);
    for (Stage stage : experiment.stages()) {
      IntFunction<Wiring.Services> services =
          dimension ->
              new Wiring.Services(
                  workers,
                  new Seed(stage.seed()),
                  new BondDimension(dimension),
                  timer,
                  report -> {});
      setups.add(
          stage
              .configuration()
              .blaming(() -> ClassicalSetup.of(stage, experiment.catalog(), services)));
    }
  }

  @Override
  public Memory memory(int threads) {
    return setups.stream().map(setup -> setup.memory(threads)).reduce(Memory::max).orElseThrow();
  }

  @Override
  public List<String> plan() {
    return IntStream.range(0, setups.size())
        .mapToObj(i -> "stage " + (i + 1) + ": " + describe(setups.get(i)))
        .toList();
  }

  @Override
  public Outcome run(RunObserver observer) {
    long began = System.nanoTime();
    List<Values> found = setups.stream().map(setup -> measured(setup, observer)).toList();
    List<Result.StageEnd> ends =
        Streams.zip(setups.stream(), found.stream(), ClassicalRun::end).toList();
    int last = setups.size() - 1;
    Result.Timing timing =
        new Result.Timing(
            null, null, (System.nanoTime() - began) * 1e-9, timer.seconds(), workers.flops());
    return new Outcome(
        result(setups.get(last), found.get(last), ends, timing),
        setups.get(last).model().weights(),
        List.of());
  }

  /** It takes no steps, and so writes no checkpoint. */
  @Override
  public Outcome resume(Checkpoint checkpoint, RunObserver observer) {
    return run(observer);
  }

  @Override
  public void close() {
    workers.close();
  }

  private Values measured(ClassicalSetup setup, RunObserver observer) {
    observer.activity("contracting at chi = " + setup.scheme().chi());
    PartitionFunctionValues measurement = setup.wiring().get(PartitionFunctionValues.class);
    Values values =
        workers.within(() -> timer.time("measurement", () -> measurement.of(setup.model())));
    end(setup, values)
        .doubts()
        .forEach(doubt -> LOG.warn("Stage {}: {}", setups.indexOf(setup) + 1, doubt.message()));
    return values;
  }

  private static String describe(ClassicalSetup setup) {
    Stage stage = setup.stage();
    return "the partition function of %s, cell %s%n  %s with chi = %d, %s"
        .formatted(
            stage.type(Kind.MODEL),
            setup.model().weights().cell(),
            stage.type(Kind.ENVIRONMENT),
            setup.scheme().chi(),
            stage.type(Kind.BACKEND));
  }

  private static Result.StageEnd end(ClassicalSetup setup, Values values) {
    List<Doubt> doubts =
        Stream.concat(
                MeasurementDoubts.environment(values.convergence()).stream(),
                values.findings().doubts().stream())
            .toList();
    return new Result.StageEnd(
        setup.model().weights().largestDimension(),
        setup.scheme().chi(),
        values.energyPerSite(),
        mean(values, PartitionFunctionValues.Site::order),
        new FoundValues(values.findings()).correlationLength(),
        MeasurementDoubts.allowConvergence(doubts),
        doubts,
        new Result.Errors(Double.isNaN(values.chiError()) ? null : values.chiError()),
        Map.of());
  }

  private static Result result(
      ClassicalSetup setup, Values values, List<Result.StageEnd> ends, Result.Timing timing) {
    Result.StageEnd end = ends.get(ends.size() - 1);
    FoundValues found = new FoundValues(values.findings());
    UnitCell cell = setup.model().weights().cell();
    return new Result(
        Versions.RESULT_FORMAT,
        Versions.of(setup.wiring()),
        end.energyPerSite(),
        end.orderParameter(),
        Maps.toMap(
            setup.model().observables().keySet(),
            name -> mean(values, site -> requireNonNull(site.observables().get(name)))),
        end.correlationLength(),
        end.correlationLength(),
        end.converged(),
        end.doubts(),
        List.of(),
        end.errors(),
        null,
        setup.stage().measure().referenceEnergy().orElse(null),
        List.of(),
        values.convergence(),
        new Result.Evolution("classical", 0, 0, null, null),
        null,
        null,
        List.copyOf(ends),
        null,
        cell.sites().stream().map(site -> site(cell, site, values.sites().get(site))).toList(),
        values.bonds().entrySet().stream()
            .map(bond -> bond(cell, bond.getKey(), bond.getValue()))
            .toList(),
        List.of(),
        List.of(),
        found.transferMatrices(),
        new GateStatistics().summary(),
        timing,
        List.copyOf(found.rest().keySet()),
        found.rest());
  }

  private static Result.SiteValues site(
      UnitCell cell, int site, PartitionFunctionValues.Site values) {
    return new Result.SiteValues(
        cell.label(site),
        cell.x(site),
        cell.y(site),
        0,
        List.of((double) cell.x(site), (double) cell.y(site)),
        values.order(),
        values.observables());
  }

  private static Result.BondEnergy bond(UnitCell cell, Link link, double energy) {
    return new Result.BondEnergy(
        link.dx() > 0 ? "x" : "y",
        cell.label(link.site()),
        0,
        0,
        link.dx(),
        link.dy(),
        energy,
        Map.of());
  }

  private static double mean(Values values, ToDoubleFunction<PartitionFunctionValues.Site> ofSite) {
    return values.sites().stream().mapToDouble(ofSite).average().orElseThrow();
  }
}
