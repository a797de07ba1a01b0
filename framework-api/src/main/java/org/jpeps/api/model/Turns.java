package org.jpeps.api.model;

import java.util.stream.DoubleStream;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** The turns of one tensor's physical index about an axis. */
final class Turns {
  private final TensorAlgebra algebra;
  private final Tensor generator;
  private final int range;

  Turns(Hamiltonian hamiltonian, Spiral.Axis axis, TensorAlgebra algebra) {
    this.algebra = algebra;
    this.generator = hamiltonian.generator(axis, algebra);
    this.range = hamiltonian.lattice().sitesPerTensor() * (hamiltonian.space().dimension() - 1);
  }

  /** The most by which an operator on one tensor can change the generator. */
  int range() {
    return range;
  }

  private Tensor by(double angle) {
    return algebra.exp(generator, new Complex(0, -angle)).realIfPossible();
  }

  Tensor seen(Tensor operator, double... angles) {
    Tensor turn = DoubleStream.of(angles).mapToObj(this::by).reduce(Tensor::kron).orElseThrow();
    return algebra.contract("ai, ab, bj -> ij", turn.conj(), operator, turn).realIfPossible();
  }
}
