package org.jpeps.api.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;

import org.jpeps.api.Workers;
import org.jpeps.api.tensor.Backend;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.junit.jupiter.api.Test;

class PlannerTest {
  private static long copiesOfIntermediates(Plan plan) {
    if (plan instanceof Plan.Multiply product) {
      return copiesOfIntermediates(product.left()) + copiesOfIntermediates(product.right());
    }
    if (plan instanceof Plan.Sliced sliced) {
      return copiesOfIntermediates(sliced.body());
    }
    return plan instanceof Plan.Reorder reorder ? 1 + copiesOfIntermediates(reorder.source()) : 0;
  }

  @Test
  void anEnlargedCornerIsBuiltWithoutTransposingAnIntermediate() {
    Diagram diagram = Diagram.parse("ilLa, ab, buUo, suldr, sULDR -> (idD)(Rro)");
    Entries edge = DenseArray.zeros(48, 5, 5, 48);
    Entries ket = DenseArray.zeros(2, 5, 5, 5, 5);
    Extents extents =
        diagram.extents(new Entries[] {edge, DenseArray.zeros(48, 48), edge, ket, ket});
    assertThat(copiesOfIntermediates(Planner.plan(diagram.inputs(), diagram.output(), 0, extents)))
        .isZero();
  }

  @Test
  void aChainIsMultipliedFromItsThinEnd() {
    TensorAlgebra algebra = new TensorAlgebra(Backend.pureJava(), new Workers(1));
    algebra.contract(
        "ab, bc, cd -> ad", Tensor.zeros(96, 96), Tensor.zeros(96, 96), Tensor.zeros(96, 2));
    assertThat(algebra.flops()).isEqualTo(2 * (2 * 96 * 96 * 2));
  }
}
