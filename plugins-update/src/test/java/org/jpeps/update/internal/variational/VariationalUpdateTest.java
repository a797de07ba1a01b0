package org.jpeps.update.internal.variational;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.jpeps.api.Doubt;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Seed;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Gradients;
import org.jpeps.api.environment.Plaquettes;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Ansatz;
import org.jpeps.api.update.Minimiser;
import org.jpeps.api.update.Optimiser;
import org.jpeps.api.update.Step;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.api.Test;

/** What a search says of itself when parts of it fail, on the Ising model in a strong field. */
class VariationalUpdateTest {
  private static final int CHI = 8;
  private static final UnitCell SINGLE = UnitCell.rectangle(1, 1);
  private static final Hamiltonian ISING =
      KnownCases.hamiltonian(
          SINGLE,
          new Term(Term.NEAREST, KnownCases.SPIN_HALF.operator("Sz Sz").times(-1)),
          new Term(Term.SITE, KnownCases.SPIN_HALF.operator("Sx").times(-4)));

  private final Components components =
      Components.of("environment { type = c4v, chi = %d }, optimiser.type = lbfgs".formatted(CHI));
  private final EnvironmentScheme sound = components.get(EnvironmentScheme.class);

  @Test
  void aSoundSearchConvergesWithoutADoubt() {
    Minimiser.Progress end = search(sound, 1e-4);
    assertThat(end.converged()).isTrue();
    assertThat(end.doubts()).isEmpty();
  }

  /** Every gradient meets this tolerance. */
  @Test
  void anUnsolvedAdjointEquationIsNeverCalledConverged() {
    Minimiser.Progress end = search(new Faulty(sound, chi -> false, true), 1e3);
    assertThat(end.converged()).isFalse();
    assertThat(onlyDoubt(end)).contains("was not solved");
  }

  @Test
  void norIsAGradientFromAnUnconvergedEnvironment() {
    Minimiser.Progress end = search(new Faulty(sound, chi -> chi == CHI, false), 1e3);
    assertThat(end.converged()).isFalse();
    assertThat(onlyDoubt(end)).contains("residual of 1.0e-02");
  }

  @Test
  void aCheckThatDidNotConvergePassesNoStateInSilence() {
    assertThat(onlyDoubt(search(new Faulty(sound, chi -> chi > CHI, false), 1e-4)))
        .contains("the check of the final state at chi = 16 did not converge");
  }

  @Test
  void aToleranceBelowRoundingIsNotBlamedOnChi() {
    Minimiser.Progress end = search(sound, 1e-20);
    assertThat(end.converged()).isFalse();
    assertThat(onlyDoubt(end)).contains("update.tolerance").doesNotContain("environment.chi");
  }

  private static String onlyDoubt(Minimiser.Progress progress) {
    assertThat(progress.doubts()).extracting(Doubt::kind).containsExactly(Doubt.UNCONVERGED);
    return progress.doubts().get(0).message();
  }

  private Minimiser.Progress search(EnvironmentScheme scheme, double tolerance) {
    Minimiser update =
        new VariationalUpdate(
            new VariationalUpdate.Settings(Optional.of(tolerance), Optional.empty()),
            new EnergyFunctional.Parts(
                scheme,
                components.get(Ansatz.class),
                components.get(Gradients.class),
                components.get(Densities.class),
                components.get(Plaquettes.class),
                components.algebra(),
                components.get(Workers.class),
                new PhaseTimer()),
            components.get(Optimiser.class),
            new BondDimension(2),
            new Seed(1));
    Environment current =
        update.start(Ipeps.product(SINGLE, List.of(Tensor.real(new double[] {1, 1}, 2))).padded(2));
    for (int step = 1; step <= 500 && !update.progress(current).done(); step++) {
      current = update.step(current, new Step(ISING, Complex.of(0), 2, step));
    }
    assertThat(update.progress(current).done()).isTrue();
    return update.progress(current);
  }

  /**
   * A scheme that fails on purpose. It is written with the methods of release 0.2.0.
   *
   * @param unconverged the values of χ at which its searches report a large residual
   * @param singular whether its sweep is the identity, so that 1 − ∂ₓf has no inverse
   */
  @SuppressWarnings("deprecation")
  private record Faulty(EnvironmentScheme sound, IntPredicate unconverged, boolean singular)
      implements EnvironmentScheme {
    @Override
    public Solution converge(Ipeps state) {
      return reported(sound.converge(state));
    }

    @Override
    public Solution reconverge(Environment start) {
      return reported(sound.reconverge(start));
    }

    @Override
    public Environment restore(Ipeps state, Map<String, Tensor> stored) {
      return sound.restore(state, stored);
    }

    @Override
    public Optional<EnvironmentScheme> withLimits(int chi, double tolerance, int maxSweeps) {
      return sound
          .withLimits(chi, tolerance, maxSweeps)
          .map(other -> new Faulty(other, unconverged, singular));
    }

    @Override
    public Optional<UnaryOperator<Environment>> differentiableSweep() {
      return singular ? Optional.of(UnaryOperator.identity()) : sound.differentiableSweep();
    }

    @Override
    public boolean needsSquareSymmetry() {
      return true;
    }

    @Override
    public int chi() {
      return sound.chi();
    }

    private Solution reported(Solution found) {
      return unconverged.test(chi())
          ? new Solution(found.environment(), new Convergence(false, 1e-2, 1, chi(), 0))
          : found;
    }
  }
}
