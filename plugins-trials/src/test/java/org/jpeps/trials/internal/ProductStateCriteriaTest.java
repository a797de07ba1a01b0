package org.jpeps.trials.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.jpeps.api.environment.Beliefs;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.api.Test;

/** On the state with all spins up, under Hamiltonians for which its fault is known. */
class ProductStateCriteriaTest {
  private static final UnitCell CELL = UnitCell.checkerboard();

  private final Components components = Components.of("");

  private ProductStateCriteria under(Term... terms) {
    Hamiltonian hamiltonian = KnownCases.hamiltonian(CELL, terms);
    Tensor up = Tensor.real(new double[] {1, 0}, 2);
    LocalValues values =
        components.values(
            hamiltonian, components.get(Beliefs.class).first(Ipeps.product(CELL, List.of(up, up))));
    return ProductStateCriteria.of(
            hamiltonian,
            values,
            EnergyScale.of(hamiltonian, components.algebra()),
            components.algebra())
        .orElseThrow();
  }

  @Test
  void theFerromagnetsGroundStatePassesBoth() {
    ProductStateCriteria criteria = under(new Term(Term.NEAREST, KnownCases.exchange().times(-1)));
    assertThat(criteria.variance(true)).isEmpty();
    assertThat(criteria.gain()).isEmpty();
  }

  /** Each of the two bonds of a site flips a pair with amplitude 1/2. */
  @Test
  void aTermThatFlipsPairsGivesItAVariance() {
    assertThat(
            under(
                    new Term(Term.NEAREST, KnownCases.SPIN_HALF.operator("X X").times(0.5)),
                    new Term(Term.SITE, KnownCases.SPIN_HALF.operator("Z").times(-3)))
                .variance(true))
        .hasValueCloseTo(0.5, within(1e-12));
  }

  /** A magnon at (π, π) gains 4 J. */
  @Test
  void inTheAntiferromagnetItIsAnUnstableEigenstate() {
    ProductStateCriteria criteria = under(new Term(Term.NEAREST, KnownCases.exchange()));
    assertThat(criteria.variance(true)).isEmpty();
    assertThat(criteria.gain().orElseThrow()).isGreaterThanOrEqualTo(4 - 1e-9);
  }
}
