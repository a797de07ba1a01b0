package org.jpeps.models.internal.meanfield;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.state.Offset;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * A wide term, or a part of one, as mean field sees it.
 *
 * @param sites the tensors of the cell that it acts on, perhaps on one more than once
 * @param factors one for each, with the indices (behind, out, in, ahead)
 */
record MultiSiteTerm(List<Integer> sites, List<Tensor> factors) {
  static MultiSiteTerm of(PlacedTerm term, Hamiltonian hamiltonian, TensorAlgebra algebra) {
    // What is odd on a site has no mean, so no sign of fermions matters.
    List<Offset> tensors = term.group().tensors();
    return new MultiSiteTerm(
        tensors.stream().map(tensor -> term.group().siteAt(hamiltonian.cell(), tensor)).toList(),
        term.on(Leg.plain(term.group().dimension()))
            .factors(tensors, hamiltonian.lattice().sitesPerTensor(), algebra));
  }

  MultiSiteTerm times(Complex factor) {
    List<Tensor> scaled = new ArrayList<>(factors);
    scaled.set(0, factors.get(0).times(factor));
    return new MultiSiteTerm(sites, scaled);
  }

  Complex mean(List<Tensor> vectors, TensorAlgebra algebra) {
    return means(0, sites.size(), vectors, algebra).get(0, 0);
  }

  /** What the others make of it on the tensor at one position. */
  Tensor field(int position, List<Tensor> vectors, TensorAlgebra algebra) {
    return algebra.contract(
        "ia, aSsb, bi -> Ss",
        means(0, position, vectors, algebra),
        factors.get(position),
        means(position + 1, sites.size(), vectors, algebra));
  }

  private Tensor means(int from, int to, List<Tensor> vectors, TensorAlgebra algebra) {
    return IntStream.range(from, to)
        .mapToObj(
            i ->
                algebra.contract(
                    "Si, aSsb, si -> ab",
                    vectors.get(sites.get(i)).conj(),
                    factors.get(i),
                    vectors.get(sites.get(i))))
        .reduce(algebra::multiply)
        .orElse(Tensor.identity(1));
  }
}
