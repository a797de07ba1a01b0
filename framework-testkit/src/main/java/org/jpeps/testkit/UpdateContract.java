package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Session;
import org.jpeps.api.update.Step;
import org.jpeps.api.update.Update;

/**
 * What an {@link Update} must do. The cases are exact at a small D in any environment, so they are
 * measured in the one that the update returns.
 */
public abstract class UpdateContract extends Contract {
  private static final SiteSpace SPIN = KnownCases.SPIN_HALF;
  private static final UnitCell CELL = UnitCell.checkerboard();
  private static final Ipeps NEEL =
      Ipeps.product(
          CELL, List.of(Tensor.real(new double[] {1, 0}, 2), Tensor.real(new double[] {0, 1}, 2)));

  /** Takes the HOCON that chooses the update, and any environment and gauge that it injects. */
  protected UpdateContract(String hocon) {
    super(hocon);
  }

  /** Whether the update follows the time step. One that only finds ground states says no. */
  protected boolean followsTime() {
    return components().get(Update.class).makesTimeSteps();
  }

  @Example
  void findsIsolatedDimersAndLeavesIdleLinksEmpty() {
    Hamiltonian dimers = KnownCases.hamiltonian(CELL, new Term("dimer", KnownCases.exchange()));
    Ipeps noisy = Generators.state(new SplittableRandom(1), CELL, false, 0.3, link -> 2);
    LocalValues values =
        values(dimers, finished(evolve(2, noisy, dimers, Complex.of(-0.5), 60), dimers));
    assertThat(values.energyPerSite()).isCloseTo(-0.375, within(1e-9));
    assertThat(values.orderParameter()).isCloseTo(0, within(1e-6));
  }

  @Example
  void keepsAnExactProductStateThatWasPadded() {
    for (Tensor coupling : List.of(SPIN.operator("Sz Sz"), KnownCases.exchange())) {
      Hamiltonian ferromagnet =
          KnownCases.hamiltonian(CELL, new Term(Term.NEAREST, coupling.times(-1)));
      Environment end =
          finished(
              evolve(3, uniform(1, 0).padded(3), ferromagnet, Complex.of(-0.1), 4), ferromagnet);
      assertThat(values(ferromagnet, end).energyPerSite()).isCloseTo(-0.5, within(1e-12));
    }
  }

  @Example
  void turnsComplexWhenTheHamiltonianIs() {
    Hamiltonian field =
        KnownCases.hamiltonian(CELL, new Term(Term.SITE, SPIN.operator("Sy").times(-1)));
    LocalValues values =
        values(field, finished(evolve(2, uniform(1, 0), field, Complex.of(-1), 30), field));
    assertThat(values.expectation("Sy", 1, 0)).isCloseTo(0.5, within(1e-9));
  }

  @Example
  @Needs(Needs.Ability.TIME)
  void followsTheExactIsingQuench() {

    Hamiltonian ising =
        KnownCases.hamiltonian(CELL, new Term(Term.NEAREST, SPIN.operator("Z Z").times(-1)));
    LocalValues values =
        values(ising, evolve(2, uniform(1, 1), ising, new Complex(0, -0.05), 5).environment());
    assertThat(values.expectation("X", 0, 0))
        .isCloseTo(Math.pow(Math.cos(2 * 0.25), 4), within(1e-7));
  }

  @Example
  void lowersTheEnergyWithinTheBondDimension() {
    Hamiltonian heisenberg =
        KnownCases.hamiltonian(CELL, new Term(Term.NEAREST, KnownCases.exchange()));

    Environment end = evolve(2, NEEL, heisenberg, Complex.of(-0.05), 30).environment();
    assertThat(end.state().largestDimension()).isEqualTo(2);
    assertThat(end.state().isComplex()).isFalse();
    // Néel order alone has −0.5. The window is wide because the update's environment is rough.
    assertThat(values(heisenberg, end).energyPerSite()).isBetween(-0.70, -0.63);
  }

  @Example
  void resumesAsIfItHadNotStopped() {
    Hamiltonian heisenberg =
        KnownCases.hamiltonian(CELL, new Term(Term.NEAREST, KnownCases.exchange()));
    Ipeps start = Generators.state(new SplittableRandom(2), CELL, false, 0.5, link -> 2);
    Session stopped = evolve(2, start, heisenberg, Complex.of(-0.1), 2);
    Update update = components().get(Update.class);
    Step next = new Step(heisenberg, Complex.of(-0.1), 2, 3);
    assertThat(
            values(
                    heisenberg,
                    update
                        .reopen(stopped.environment().state(), stopped.tensors())
                        .step(next)
                        .environment())
                .energyPerSite())
        .isCloseTo(
            values(heisenberg, stopped.step(next).environment()).energyPerSite(), within(1e-11));
  }

  /** At D = 2 the order parts what would be a multiplet, so both runs keep the same values. */
  @Example
  @Needs(Needs.Ability.CHARGES)
  void goesTheSameWayWithChargesAsWithout() {

    Hamiltonian dense = KnownCases.hamiltonian(CELL, new Term(Term.NEAREST, KnownCases.exchange()));
    Hamiltonian conserving = dense.conserving(List.of("Sz"), algebra());
    Environment end =
        evolve(2, conserving.charged(NEEL), conserving, Complex.of(-0.05), 30).environment();
    double energy = values(conserving, end).energyPerSite();

    assertThat(end.state().tensors()).allMatch(Tensor::hasCharges);
    assertThat(energy).isBetween(-0.70, -0.63);
    if (followsTime()) {
      assertThat(energy)
          .isCloseTo(
              values(dense, evolve(2, NEEL, dense, Complex.of(-0.05), 30).environment())
                  .energyPerSite(),
              within(1e-7));
    }
  }

  @Example
  @Needs(Needs.Ability.CHARGES)
  void findsDimersOfFermions() {

    Hamiltonian dimers = KnownCases.hopping(CELL, "dimer");
    Environment end =
        finished(evolve(2, dimers.charged(NEEL), dimers, Complex.of(-0.5), 60), dimers);

    assertThat(values(dimers, end).energyPerSite()).isCloseTo(-0.5, within(1e-8));
  }

  private static Ipeps uniform(double up, double down) {
    Tensor spin = Tensor.real(new double[] {up, down}, 2);
    return Ipeps.product(CELL, List.of(spin, spin));
  }

  private Session evolve(
      int bondDimension, Ipeps start, Hamiltonian hamiltonian, Complex exponent, int steps) {
    Update update = components(bondDimension).get(Update.class);
    update.check(hamiltonian);
    Session current = update.open(start);
    for (int number = 1; number <= steps; number++) {
      current = current.step(new Step(hamiltonian, exponent, 2, number));
    }
    return current;
  }

  /** A minimiser may be on an excursion when its steps run out. */
  private static Environment finished(Session last, Hamiltonian hamiltonian) {
    return last.finish(hamiltonian).environment();
  }

  private LocalValues values(Hamiltonian hamiltonian, Environment environment) {
    return components().values(hamiltonian, environment);
  }

  @Override
  final boolean has(Needs.Ability ability) {
    return ability == Needs.Ability.TIME
        ? followsTime()
        : components().get(Update.class).takesBlocks();
  }
}
