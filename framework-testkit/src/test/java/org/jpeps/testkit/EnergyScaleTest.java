package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

class EnergyScaleTest {
  private final TensorAlgebra algebra = Components.of("").algebra();

  private EnergyScale scale(Term... terms) {
    return EnergyScale.of(KnownCases.hamiltonian(UnitCell.checkerboard(), terms), algebra);
  }

  private static Tensor spins(String names) {
    return KnownCases.SPIN_HALF.operator(names);
  }

  @Example
  void theHeisenbergModelSetsTheUnit() {
    Tensor exchange = spins("Sx Sx").plus(spins("Sy Sy")).plus(spins("Sz Sz"));
    assertThat(scale(new Term(Term.NEAREST, exchange))).isEqualTo(new EnergyScale(1, 1, false));
  }

  @Example
  void commutingTermsAreToldApart() {
    assertThat(
            scale(new Term(Term.NEAREST, spins("Z Z")), new Term(Term.SITE, spins("Z").times(100))))
        .isEqualTo(new EnergyScale(50, 2, true));
    assertThat(scale(new Term(Term.SITE, spins("Id")))).isEqualTo(new EnergyScale(1, 1, true));
  }

  /** Against the commutator written out, for a weak complex coupling beside a strong field. */
  @Property(seed = "11", tries = 10)
  void theSmallestScaleIsACommutatorOverTheLargest(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Tensor pair = Tensor.random(random, true, 4, 4);
    Tensor coupling = pair.plus(pair.adjoint());
    Tensor field = spins("X").times(1e4).plus(spins("Y").times(3e3));
    double largest = 0;
    for (Tensor atOneEnd : List.of(field.kron(spins("Id")), spins("Id").kron(field))) {
      largest =
          Math.max(
              largest,
              algebra
                      .multiply(coupling, atOneEnd)
                      .minus(algebra.multiply(atOneEnd, coupling))
                      .norm()
                  / 2);
    }
    EnergyScale scale = scale(new Term(Term.NEAREST, coupling), new Term(Term.SITE, field));
    assertThat(scale.largest()).isCloseTo(Math.hypot(1e4, 3e3) / 2, withinPercentage(1e-6));
    assertThat(scale.smallest()).isCloseTo(4 * largest / scale.largest(), withinPercentage(1e-6));
  }
}
