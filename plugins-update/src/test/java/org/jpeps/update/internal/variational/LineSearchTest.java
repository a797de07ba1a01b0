package org.jpeps.update.internal.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Optimiser;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.api.Test;

/** From one state of the Ising model, with optimisers whose steps are known. */
class LineSearchTest {
  private static final UnitCell SINGLE = UnitCell.rectangle(1, 1);

  private final Components components = Components.of("environment { type = c4v, chi = 8 }");
  private final EnergyFunctional functional =
      new EnergyFunctional(
          KnownCases.hamiltonian(
              SINGLE,
              new Term(Term.NEAREST, KnownCases.SPIN_HALF.operator("Sz Sz").times(-1)),
              new Term(Term.SITE, KnownCases.SPIN_HALF.operator("Sx").times(-4))),
          components.get(EnergyFunctional.Parts.class));

  /** A multiple of the gradient, which keeps each step that is made as its memory. */
  private record Along(double factor, boolean searchesLine) implements Optimiser {
    @Override
    public Tensor step(Tensor gradient, UnaryOperator<Tensor> preconditioner, List<Tensor> memory) {
      return gradient.normalized().times(factor);
    }

    @Override
    public List<Tensor> remembering(List<Tensor> memory, Tensor step, Tensor before, Tensor after) {
      return List.of(step, before, after);
    }
  }

  private record Outcome(
      boolean moved, double fall, double promised, List<Tensor> memory, Tensor gradient) {}

  private Outcome descend(Optimiser optimiser) {
    Ipeps start = KnownCases.classicalIsing(SINGLE, 0.06);
    Ipeps unit = start.withTensors(List.of(start.tensor(0).normalized()));
    OptimiserState.Position position = new OptimiserState.Position(functional.converged(unit));
    LineSearch line = new LineSearch(position, functional, optimiser, Optional.of(1e-9));
    line.restart(unit, Optional.empty(), 1e-4);
    double before = position.evaluation.energy();
    double slope = line.steepness();
    boolean moved = line.descend();
    return new Outcome(
        moved,
        before - position.evaluation.energy(),
        moved ? slope * position.memory.get(0).norm() : 0,
        position.memory,
        position.gradient.orElseThrow());
  }

  @Test
  void aShortStepGainsWhatTheGradientPromisesAndTheOptimiserSeesBothGradients() {
    Outcome end = descend(new Along(-1e-5, true));
    assertThat(end.fall()).isCloseTo(end.promised(), withinPercentage(1));
    assertThat(end.memory().get(1).normalized().plus(end.memory().get(0).normalized()).norm())
        .isLessThan(1e-9);
    assertThat(end.memory().get(2)).isSameAs(end.gradient());
  }

  @Test
  void aStepThatOvershootsIsShortenedUntilTheEnergyFalls() {
    Outcome end = descend(new Along(-0.3, true));
    assertThat(end.fall()).isPositive();
    assertThat(end.memory().get(0).norm()).isLessThan(0.151);
  }

  @Test
  void aStepUphillIsRefused() {
    assertThat(descend(new Along(1e-3, true)).moved()).isFalse();
  }

  @Test
  void unlessTheOptimiserSearchesNoLine() {
    Outcome end = descend(new Along(1e-5, false));
    assertThat(-end.fall()).isCloseTo(end.promised(), withinPercentage(1));
  }
}
