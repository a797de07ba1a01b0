package org.jpeps.api.model;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jpeps.api.state.Offset;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * How far the terms that meet on a tensor are from commuting.
 *
 * <p>Each is written as Σₖ Aₖ ⊗ Bₖ, with Aₖ on that tensor and the Bₖ orthonormal on its other
 * sites. Then ‖[H, H′]‖² = Σₖₗ ‖[Aₖ, A′ₗ]‖², which needs no matrix on more than one tensor.
 */
final class Commutators {
  /** A commutator or an operator Schmidt value below this share of its parts is rounding. */
  private static final double ROUNDING = 1e-14;

  private final TensorAlgebra algebra;
  private final double unit;

  /** The Aₖ and the Bₖ, each with the indices (out, in, k). */
  private record Products(Tensor own, Tensor other) {
    Products plus(Products more) {
      return new Products(own.concat(2, more.own), other.concat(2, more.other));
    }

    Products reversed() {
      return new Products(other, own);
    }
  }

  Commutators(TensorAlgebra algebra, double unit) {
    this.algebra = algebra;
    this.unit = unit;
  }

  /** The largest root mean square eigenvalue of a commutator, in squares of the unit. */
  double largest(Hamiltonian hamiltonian) {
    int d = hamiltonian.dimension();
    int places = hamiltonian.lattice().sitesPerTensor();
    List<List<Tensor>> bySite = new ArrayList<>();
    for (int site : hamiltonian.cell().sites()) {
      bySite.add(Lists.newArrayList(scaled(hamiltonian.onSite(site)).reshape(d, d, 1)));
    }
    hamiltonian
        .termsByPair()
        .forEach(
            (pair, coupling) -> {
              Products sum =
                  coupling.terms().stream()
                      .map(term -> onPair(term, places))
                      .reduce(Products::plus)
                      .orElseThrow();
              bySite.get(pair.site()).add(againstOrthonormal(sum));
              bySite.get(pair.other(hamiltonian.cell())).add(againstOrthonormal(sum.reversed()));
            });
    for (PlacedTerm term : hamiltonian.wideTerms()) {
      for (Offset tensor : term.group().tensors()) {
        bySite
            .get(term.group().siteAt(hamiltonian.cell(), tensor))
            .add(againstOrthonormal(seenFrom(tensor, term, places)));
      }
    }
    double largest = 0;
    for (List<Tensor> terms : bySite) {
      for (int i = 0; i < terms.size(); i++) {
        for (int j = 0; j < i; j++) {
          largest = Math.max(largest, size(terms.get(i), terms.get(j)));
        }
      }
    }
    return largest;
  }

  /**
   * A term in reading order, with both factors on whole tensors. No fermion passes an idle site if
   * those of the first tensor are counted first, and those of the second last.
   */
  private Products onPair(PlacedTerm term, int places) {
    List<Integer> first = placesIn(term.group().tensors().get(0), term);
    List<Integer> second = placesIn(term.group().tensors().get(1), term);
    Products cut = cut(term.operator(), IntMath.pow(term.group().dimension(), first.size()));
    Embedding row = new Embedding(term.site(), places);
    Spectrum before = row.signsOfSorting(Comparator.comparing(first::contains));
    Spectrum after = row.signsOfSorting(Comparator.comparing(place -> !second.contains(place)));
    return new Products(
        onTensor(cut.own(), first, term, places).scaled(0, before).scaled(1, before),
        onTensor(cut.other(), second, term, places).scaled(0, after).scaled(1, after));
  }

  /** A wide term, with the Aₖ on one of its tensors. */
  private Products seenFrom(Offset tensor, PlacedTerm term, int places) {
    List<Offset> offsets = term.group().offsets();
    List<Offset> ownFirst =
        offsets.stream()
            .sorted(Comparator.comparing(offset -> !offset.tensor().equals(tensor)))
            .toList();
    List<Integer> own = placesIn(tensor, term);
    Products cut =
        cut(
            new Embedding(term.group().dimension(), offsets.size())
                .ofMatrix(term.operator(), Lists.transform(offsets, ownFirst::indexOf)),
            IntMath.pow(term.group().dimension(), own.size()));
    return new Products(onTensor(cut.own(), own, term, places), cut.other());
  }

  private static List<Integer> placesIn(Offset tensor, PlacedTerm term) {
    return term.group().offsets().stream()
        .filter(offset -> offset.tensor().equals(tensor))
        .map(Offset::place)
        .toList();
  }

  private static Tensor onTensor(Tensor factors, List<Integer> at, PlacedTerm term, int places) {
    return new Embedding(term.group().dimension(), places)
        .ofFactor(factors.fused(0, 1, 1, 1), at)
        .fused(2, 1, 1);
  }

  /** The operator Schmidt decomposition, after the sites that have so many states. */
  private Products cut(Tensor operator, int states) {
    int rest = operator.dimension(0) / states;
    Svd all =
        algebra.svd(
            scaled(operator).reshape(states, rest, states, rest).permute(0, 2, 1, 3).fused(2, 2));
    Svd kept = all.leading(Math.max(1, all.values().rank(ROUNDING)));
    return new Products(
        kept.leftHalf().reshape(states, states, -1),
        kept.rightHalf().transpose().reshape(rest, rest, -1));
  }

  /** The Aₖ that go with Bₖ whose root mean square singular value is 1. */
  private Tensor againstOrthonormal(Products sum) {
    return algebra
        .contract("abk, lk -> abl", sum.own(), algebra.qr(sum.other().fused(2, 1)).r())
        .times(1 / Math.sqrt(sum.other().dimension(0)));
  }

  private Tensor scaled(Tensor term) {
    return term.traceless().times(1 / unit);
  }

  private double size(Tensor first, Tensor second) {
    Tensor product = algebra.contract("abk, bcl -> ackl", first, second);
    double size = product.minus(algebra.contract("abl, bck -> ackl", second, first)).norm();
    return size > Math.sqrt(2 * ROUNDING) * product.norm()
        ? size / Math.sqrt(first.dimension(0))
        : 0;
  }
}
