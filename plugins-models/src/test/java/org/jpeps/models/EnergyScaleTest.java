package org.jpeps.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Model;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.testkit.Components;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The scales, which come from single terms, against whole matrices on two and three tensors. */
class EnergyScaleTest {
  /** Each has one large term that commutes with most, so that a commutator decides. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "model { type = heisenberg, delta = 30, hx = 0.3 }, lattice.type = square",
        "model { type = heisenberg, delta = 30, J2 = 0.4 }, lattice.type = honeycomb",
        "model { type = heisenberg, delta = 30 }, lattice { type = kagome, mapping = triangle }",
        "model { type = spinless-fermions, V = 60 }, lattice.type = kagome",
        "model { type = spinless-fermions, mu = 200, t2 = 0.7 }, lattice.type = honeycomb",
        "model { type = spinless-fermions, mu = 200 }, lattice { type = kagome, mapping = triangle }",
        "model { type = spinless-fermions, V = 60, pairing = 0.5 }, lattice.type = honeycomb"
      })
  void areThoseOfTheWholeMatrices(String config) {
    Components components = Components.of(config);
    TensorAlgebra algebra = components.algebra();
    Hamiltonian hamiltonian =
        new Hamiltonian(
            components.get(Model.class), components.get(Lattice.class), UnitCell.rectangle(1, 1));
    int d = hamiltonian.dimension();
    double largest = width(hamiltonian.onSite(0), algebra) / 4;
    List<Tensor> meeting = new ArrayList<>();
    meeting.add(hamiltonian.onSite(0).kron(Tensor.identity(d)).reshape(d, d, d, d));
    for (Tensor coupling : hamiltonian.couplings().values()) {
      largest = Math.max(largest, width(coupling, algebra));
      meeting.add(coupling.reshape(d, d, d, d));
      meeting.add(coupling.reshape(d, d, d, d).permute(1, 0, 3, 2));
    }
    double commutator = 0;
    for (int i = 0; i < meeting.size(); i++) {
      for (Tensor other : meeting.subList(0, i)) {
        Tensor forth = algebra.contract("aBxb, xCec -> aBCebc", meeting.get(i), other);
        Tensor back = algebra.contract("aCxc, xBeb -> aBCebc", other, meeting.get(i));
        commutator = Math.max(commutator, forth.minus(back).norm() / Math.pow(d, 1.5));
      }
    }
    EnergyScale scale = EnergyScale.of(hamiltonian, algebra);

    assertThat(scale.largest()).isCloseTo(largest, withinPercentage(1e-8));
    assertThat(scale.smallest()).isCloseTo(4 * commutator / largest, withinPercentage(1e-8));
  }

  private static double width(Tensor matrix, TensorAlgebra algebra) {
    Spectrum levels = algebra.eighValues(matrix);
    return levels.get(0) - levels.get(levels.size() - 1);
  }
}
