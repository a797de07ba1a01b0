package org.jpeps.api.model;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.List;
import org.jpeps.api.state.Offset;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** How far the terms that meet on a tensor are from commuting. */
final class Commutators {
  /** A square is found as a difference, so rounding leaves this share of its parts. */
  private static final double ROUNDING = 1e-14;

  private final TensorAlgebra algebra;
  private final double unit;

  /**
   * Two copies of a term, averaged over the tensor at its other end, which spares any matrix on
   * three tensors.
   *
   * @param apart with the indices (out, in) of the first copy, then of the second
   * @param squared the product of the two
   */
  private record Doubled(Tensor apart, Tensor squared) {}

  Commutators(TensorAlgebra algebra, double unit) {
    this.algebra = algebra;
    this.unit = unit;
  }

  /** The largest root mean square eigenvalue of a commutator, in squares of the unit. */
  double largest(Hamiltonian hamiltonian) {
    int d = hamiltonian.dimension();
    List<List<Doubled>> bySite = new ArrayList<>();
    for (int site : hamiltonian.cell().sites()) {
      bySite.add(Lists.newArrayList(doubled(scaled(hamiltonian.onSite(site)).reshape(d, 1, d, 1))));
    }
    hamiltonian
        .couplings()
        .forEach(
            (pair, coupling) -> {
              Tensor term = scaled(coupling).reshape(d, d, d, d);
              bySite.get(pair.site()).add(doubled(term));
              bySite.get(pair.other(hamiltonian.cell())).add(doubled(term.permute(1, 0, 3, 2)));
            });
    for (PlacedTerm term : hamiltonian.wideTerms()) {
      for (Offset tensor : term.group().tensors()) {
        bySite
            .get(term.group().siteAt(hamiltonian.cell(), tensor))
            .add(doubled(seenFrom(tensor, term, hamiltonian.lattice().sitesPerTensor())));
      }
    }
    double largest = 0;
    for (List<Doubled> terms : bySite) {
      for (int i = 0; i < terms.size(); i++) {
        for (int j = 0; j < i; j++) {
          largest = Math.max(largest, size(terms.get(i), terms.get(j)));
        }
      }
    }
    return largest;
  }

  /** A wide term with the indices (tensor, other sites) out, and the same in. */
  private Tensor seenFrom(Offset tensor, PlacedTerm term, int places) {
    List<Offset> others =
        term.group().offsets().stream().filter(offset -> !offset.tensor().equals(tensor)).toList();
    List<Integer> acting =
        term.group().offsets().stream()
            .map(
                offset ->
                    others.contains(offset) ? places + others.indexOf(offset) : offset.place())
            .toList();
    int d = IntMath.pow(term.group().dimension(), places);
    int rest = IntMath.pow(term.group().dimension(), others.size());
    return new Embedding(term.group().dimension(), places + others.size())
        .ofMatrix(scaled(term.operator()), acting)
        .reshape(d, rest, d, rest);
  }

  private Tensor scaled(Tensor term) {
    return term.traceless().times(1 / unit);
  }

  private Doubled doubled(Tensor term) {
    double mean = 1.0 / term.dimension(1);
    return new Doubled(
        algebra.contract("aTbt, cteT -> abce", term, term).times(mean),
        algebra.contract("aTbt, bteT -> ae", term, term).times(mean));
  }

  /** ‖[A, B]‖² = 2 tr AABB − 2 tr ABAB. */
  private double size(Doubled first, Doubled second) {
    double inTurn = first.squared().inner(second.squared()).re();
    double interleaved =
        algebra.contract("abce, bcea ->", first.apart(), second.apart()).get().re();
    double excess = inTurn - interleaved;
    return excess > ROUNDING * inTurn ? Math.sqrt(2 * excess / first.squared().dimension(0)) : 0;
  }
}
