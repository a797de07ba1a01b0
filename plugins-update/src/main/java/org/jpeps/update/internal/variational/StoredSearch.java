package org.jpeps.update.internal.variational;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;

/**
 * An {@link OptimiserState} as a checkpoint holds it. The names are part of the format, and a
 * number that is absent is 0.
 */
record StoredSearch(Map<String, Tensor> tensors) {
  private static final String ENVIRONMENT = "inner/";
  private static final String OWN = "kept/";
  private static final ImmutableList<String> PRESENT =
      ImmutableList.of(
          "energy", "gradientNorm", "stationary", "environmentResidual", "adjointUnsolved");
  private static final ImmutableList<String> BEST =
      ImmutableList.of(
          "bestOwnEnergy",
          "bestGradientNorm",
          "bestIsStationary",
          "bestEnvironmentResidual",
          "bestAdjointUnsolved");

  static Map<String, Tensor> write(OptimiserState search) {
    Map<String, Tensor> stored = new HashMap<>();
    search
        .position
        .environment
        .tensors()
        .forEach((name, tensor) -> stored.put(ENVIRONMENT + name, tensor));
    own(search).tensors.forEach((name, tensor) -> stored.put(OWN + name, tensor));
    return stored;
  }

  static OptimiserState read(Ipeps state, Map<String, Tensor> stored, EnvironmentScheme scheme) {
    return read(
        scheme.restore(state, under(ENVIRONMENT, stored)), new StoredSearch(under(OWN, stored)));
  }

  /** All but the environment. */
  static StoredSearch own(OptimiserState search) {
    StoredSearch stored = new StoredSearch(new HashMap<>());
    BestState best = search.checks.best;
    stored.put(PRESENT, search.now());
    stored.put(BEST, best.own());
    search.position.gradient.ifPresent(gradient -> stored.tensors.put("gradient", gradient));
    search.position.adjoint.ifPresent(adjoint -> stored.tensors.put("adjoint", adjoint));
    best.waveVector().ifPresent(q -> stored.tensors.put("bestPitch", q));
    stored.put("memory", search.position.memory);
    stored.put("best", best.tensors());
    stored.put("bestEnergy", best.checkedEnergy());
    stored.put("bestAuditResidual", best.checkResidual());
    stored.put("gradients", search.position.gradients);
    stored.put("lowest", search.position.lowest);
    stored.put("normAtProgress", search.position.normAtProgress);
    stored.put("idleSteps", search.position.idleSteps);
    stored.put("coarse", search.position.coarse ? 1 : 0);
    stored.put("discardedWeight", search.position.discardedWeight);
    stored.put("unaudited", search.checks.stepsSinceLast);
    stored.put("setbacks", search.checks.setbacks);
    stored.put("takenBack", search.checks.takenBack);
    stored.put("allowance", search.checks.allowance);
    stored.put("unjudgedEnergy", search.checks.unjudgedEnergy);
    stored.put("unjudgedResidual", search.checks.unjudgedResidual);
    stored.put("shakes", search.perturbations);
    stored.put("shakenAt", search.perturbedAt);
    stored.put("stopped", search.stopped ? 1 : 0);
    stored.put("done", search.done ? 1 : 0);
    return stored;
  }

  static OptimiserState read(Environment environment, StoredSearch stored) {
    OptimiserState search = new OptimiserState(environment);
    search.position.evaluation = stored.evaluation(PRESENT);
    search.position.gradient = stored.tensor("gradient");
    search.position.adjoint = stored.tensor("adjoint");
    search.position.memory = stored.list("memory");
    search.checks.best =
        new BestState(
            stored.list("best"),
            stored.tensor("bestPitch"),
            stored.evaluation(BEST),
            stored.number("bestEnergy"),
            stored.number("bestAuditResidual"));
    search.position.gradients = (int) stored.number("gradients");
    search.position.lowest = stored.number("lowest");
    search.position.normAtProgress = stored.number("normAtProgress");
    search.position.idleSteps = (int) stored.number("idleSteps");
    search.position.coarse = stored.number("coarse") != 0;
    search.position.discardedWeight = stored.number("discardedWeight");
    search.checks.stepsSinceLast = (int) stored.number("unaudited");
    search.checks.setbacks = (int) stored.number("setbacks");
    search.checks.takenBack = stored.number("takenBack");
    search.checks.allowance = stored.number("allowance");
    search.checks.unjudgedEnergy = stored.number("unjudgedEnergy");
    search.checks.unjudgedResidual = stored.number("unjudgedResidual");
    search.perturbations = (int) stored.number("shakes");
    search.perturbedAt = stored.number("shakenAt");
    search.stopped = stored.number("stopped") != 0;
    search.done = stored.number("done") != 0;
    return search;
  }

  private void put(String name, double value) {
    tensors.put(name, Tensor.real(new double[] {value}, 1));
  }

  private void put(String name, List<Tensor> list) {
    IntStream.range(0, list.size()).forEach(i -> tensors.put(name + "/" + i, list.get(i)));
  }

  private void put(List<String> names, Evaluation evaluation) {
    put(names.get(0), evaluation.energy());
    put(names.get(1), evaluation.gradientNorm());
    put(names.get(2), evaluation.stationary() ? 1 : 0);
    put(names.get(3), evaluation.environmentResidual());
    put(names.get(4), evaluation.adjointUnsolved() ? 1 : 0);
  }

  private Optional<Tensor> tensor(String name) {
    return Optional.ofNullable(tensors.get(name));
  }

  private double number(String name) {
    return tensor(name).map(number -> number.get(0).re()).orElse(0.0);
  }

  private List<Tensor> list(String name) {
    return IntStream.iterate(0, i -> tensors.containsKey(name + "/" + i), i -> i + 1)
        .mapToObj(i -> requireNonNull(tensors.get(name + "/" + i)))
        .toList();
  }

  private Evaluation evaluation(List<String> names) {
    return new Evaluation(
        number(names.get(0)),
        number(names.get(1)),
        number(names.get(2)) != 0,
        number(names.get(3)),
        number(names.get(4)) != 0);
  }

  private static Map<String, Tensor> under(String prefix, Map<String, Tensor> stored) {
    return stored.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(prefix))
        .collect(
            Collectors.toMap(
                entry -> entry.getKey().substring(prefix.length()), Map.Entry::getValue));
  }
}
