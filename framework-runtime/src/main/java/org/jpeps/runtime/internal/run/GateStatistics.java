package org.jpeps.runtime.internal.run;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jpeps.api.update.BondReport;
import org.jpeps.api.update.UpdateListener;
import org.jpeps.launcher.Result;

/** Sums up what the gates report, by step and by sweep of the fit. */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
final class GateStatistics implements UpdateListener {
  /** The paper's Table I averages over ten steps. */
  private static final int STEPS_KEPT = 10;

  static final String TRUNCATION = "truncationError";

  private final List<Map<String, Sums>> steps = new ArrayList<>();
  private final List<Sums> costChanges = new ArrayList<>();
  private final List<Sums> fidelityChanges = new ArrayList<>();

  private record Sums(long count, double sum, double squares) {
    static Sums of(double value) {
      return new Sums(1, value, value * value);
    }

    Sums plus(Sums other) {
      return new Sums(count + other.count, sum + other.sum, squares + other.squares);
    }

    double mean() {
      return sum / count;
    }

    Result.Spread spread() {
      return new Result.Spread(mean(), Math.sqrt(Math.max(0, squares / count - mean() * mean())));
    }
  }

  /** Between steps the sums of each step are final, and can be shared. */
  GateStatistics copy() {
    GateStatistics copy = new GateStatistics();
    copy.steps.addAll(steps);
    copy.costChanges.addAll(costChanges);
    copy.fidelityChanges.addAll(fidelityChanges);
    return copy;
  }

  void beginStep() {
    if (steps.size() == STEPS_KEPT) {
      steps.remove(0);
    }
    steps.add(new LinkedHashMap<>());
  }

  void clear() {
    steps.clear();
    clearSweeps();
  }

  void clearSweeps() {
    costChanges.clear();
    fidelityChanges.clear();
  }

  @Override
  public void bondUpdated(BondReport report) {
    add(TRUNCATION, report.truncationError());
    report.fit().ifPresent(this::add);
  }

  /** The mean of each quantity over the gates of the last step. */
  Map<String, Double> lastStep() {
    Map<String, Double> means = new LinkedHashMap<>();
    currentStep().forEach((name, sums) -> means.put(name, sums.mean()));
    return means;
  }

  /** The sum of the last step's truncation errors. */
  double lastTruncation() {
    return currentStep().getOrDefault(TRUNCATION, Sums.of(0)).sum();
  }

  Result.Diagnostics summary() {
    Map<String, Sums> total = new LinkedHashMap<>();
    steps.forEach(step -> step.forEach((name, sums) -> total.merge(name, sums, Sums::plus)));
    Map<String, Result.Spread> spreads = new LinkedHashMap<>();
    total.forEach((name, sums) -> spreads.put(name, sums.spread()));
    return new Result.Diagnostics(
        spreads,
        costChanges.stream().map(Sums::mean).toList(),
        fidelityChanges.stream().map(Sums::mean).toList());
  }

  private Map<String, Sums> currentStep() {
    return steps.isEmpty() ? new HashMap<>() : steps.get(steps.size() - 1);
  }

  private void add(BondReport.Fit fit) {
    add("conditionBefore", fit.conditionBefore());
    add("conditionAfter", fit.conditionAfter());
    add("conditionL", fit.basisConditions().get(0));
    add("conditionR", fit.basisConditions().get(fit.basisConditions().size() - 1));
    add("negativeWeight", fit.negativeWeight());
    add("alsSweeps", fit.sweeps());
    add("regularisation", fit.regularisation());
    addChanges(costChanges, fit.costs());
    addChanges(fidelityChanges, fit.fidelities());
  }

  private void add(String name, double value) {
    if (Double.isFinite(value * value)) {
      currentStep().merge(name, Sums.of(value), Sums::plus);
    }
  }

  /** The paper's ε: the change from each value to the next, relative to the first. */
  private static void addChanges(List<Sums> bySweep, List<Double> values) {
    for (int i = 0; i + 1 < values.size() && values.get(0) != 0; i++) {
      Sums change = Sums.of(Math.abs((values.get(i + 1) - values.get(i)) / values.get(0)));
      if (i < bySweep.size()) {
        bySweep.set(i, bySweep.get(i).plus(change));
      } else {
        bySweep.add(change);
      }
    }
  }
}
