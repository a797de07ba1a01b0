package org.jpeps.trials.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.Contract;
import org.jpeps.testkit.KnownCases;

class CyclicAnsatzTest {
  private static final Hamiltonian ANY =
      KnownCases.hamiltonian(
          UnitCell.rectangle(1, 1), new Term(Term.NEAREST, KnownCases.exchange()));

  @Property(seed = "2", tries = 5)
  void itsTensorsAreInvariantUnderAThirdOfATurn(@ForAll long seed, @ForAll boolean complex) {
    RandomGenerator random = new SplittableRandom(seed);
    TensorAlgebra algebra = Components.of("").algebra();
    Tensor basis = algebra.qr(Tensor.random(random, complex, 2, 2)).q();
    Tensor any = Tensor.random(random, complex, 2, 3, 3, 3, 3);
    Tensor part = new CyclicAnsatz(basis, algebra).partOf(any, ANY);
    Complex third = new Complex(0, 2 * Math.PI / 3);
    Tensor onSite =
        algebra.multiply(
            algebra.multiply(basis, algebra.exp(Tensor.diagonal(0, -1), third)), basis.adjoint());
    Tensor turned = algebra.transform(part, 0, onSite);
    for (int link = 1; link <= 4; link++) {
      turned = algebra.transform(turned, link, algebra.exp(Tensor.diagonal(0, 1, 2), third));
    }
    Contract.assertClose(turned, part, 1e-12);
    assertThat(part.norm()).isGreaterThan(any.norm() / 3);
    assertThat(part.inner(any.minus(part)).abs()).isLessThan(1e-12);
  }
}
