package org.jpeps.update.internal.trotter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Session;
import org.jpeps.api.update.Step;
import org.jpeps.api.update.Update;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Isolated dimers in a field, where D = 4 truncates nothing and the only error is Trotter's. */
class TrotterOrderTest {
  private static final UnitCell CELL = UnitCell.checkerboard();
  private static final double TIME = 0.8;

  private static double error(String update, int order, int steps) {
    Components components =
        Components.of("state.D = 4, gauge.type = local, update.type = " + update);
    SiteSpace spin = KnownCases.SPIN_HALF;
    Tensor coupling = spin.operator("Z Z");
    Tensor field = spin.operator("X").times(0.9);
    Hamiltonian hamiltonian =
        KnownCases.hamiltonian(CELL, new Term("dimer", coupling), new Term(Term.SITE, field));
    Tensor up = Tensor.real(new double[] {1, 0}, 2, 1);
    Session session = components.get(Update.class).open(Ipeps.product(CELL, List.of(up, up)));
    for (int number = 1; number <= steps; number++) {
      session = session.step(new Step(hamiltonian, new Complex(0, -TIME / steps), order, number));
    }
    TensorAlgebra algebra = components.algebra();
    Tensor pair =
        coupling.plus(field.kron(Tensor.identity(2))).plus(Tensor.identity(2).kron(field));
    Tensor exact = algebra.multiply(algebra.exp(pair, new Complex(0, -TIME)), up.kron(up));
    return components
        .get(Densities.class)
        .of(session.environment(), new Link(0, Direction.EAST))
        .minus(algebra.multiply(exact, exact.adjoint()))
        .norm();
  }

  @ParameterizedTest
  @CsvSource({"simple, 1", "simple, 2", "simple, 4", "neighbourhood, 4"})
  void halvingTheStepDividesTheErrorByTwoToTheOrder(String update, int order) {
    assertThat(error(update, order, 8) / error(update, order, 16))
        .isCloseTo(Math.pow(2, order), withinPercentage(10));
  }
}
