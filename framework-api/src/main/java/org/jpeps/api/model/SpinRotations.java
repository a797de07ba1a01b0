package org.jpeps.api.model;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** The turns of a physical site, or of all those of a tensor, about an axis. */
final class SpinRotations {
  private final TensorAlgebra algebra;
  private final Tensor ofSite;
  private final Tensor ofTensor;
  private final int range;

  SpinRotations(Hamiltonian hamiltonian, Spiral.Axis axis, TensorAlgebra algebra) {
    SiteSpace space = hamiltonian.largestSpace();
    int count = space.dimension();
    int places = hamiltonian.lattice().sitesPerTensor();
    Tensor vectors =
        algebra.eigh(space.operator(space.axes().get(axis.index())).realIfPossible()).vectors();
    Spectrum levels =
        Spectrum.of(IntStream.range(0, count).mapToDouble(i -> (count - 1) / 2.0 - i).toArray());
    Tensor generator = algebra.multiply(vectors.scaled(1, levels), vectors.adjoint());
    this.algebra = algebra;
    this.ofSite = generator;
    this.ofTensor =
        IntStream.range(0, places)
            .mapToObj(place -> hamiltonian.onTensor(generator, place))
            .reduce(Tensor::plus)
            .orElseThrow();
    this.range = places * (count - 1);
  }

  Tensor generator() {
    return ofTensor;
  }

  /** The most by which an operator on one tensor can change the generator. */
  int range() {
    return range;
  }

  Tensor seen(Tensor operator, double... angles) {
    return rotated(operator, ofTensor, angles);
  }

  Tensor seenOnSites(Tensor operator, double... angles) {
    return rotated(operator, ofSite, angles);
  }

  private Tensor rotated(Tensor operator, Tensor generator, double[] angles) {
    Tensor turn =
        DoubleStream.of(angles)
            .mapToObj(angle -> algebra.exp(generator, new Complex(0, -angle)).realIfPossible())
            .reduce(Tensor::kron)
            .orElseThrow();
    return algebra.contract("ai, ab, bj -> ij", turn.conj(), operator, turn).realIfPossible();
  }
}
