package org.jpeps.api.model;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.function.Supplier;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;

/**
 * The terms that join one pair of tensors. With d states in a tensor their matrix has d⁴ entries,
 * 134 MB for d = 64, so it is made only when it is asked for.
 */
final class Coupling {
  /** The most states of a matrix whose spectrum is found in a fraction of a second. */
  private static final int MOST_STATES = 1024;

  private final List<PlacedTerm> terms;
  private final UnitCell cell;
  private final Supplier<Tensor> matrix;

  Coupling(List<PlacedTerm> terms, UnitCell cell, int sitesPerTensor) {
    this.terms = List.copyOf(terms);
    this.cell = cell;
    this.matrix =
        Suppliers.memoize(
            () -> sum(Lists.transform(this.terms, term -> term.onTensors(sitesPerTensor))));
  }

  /** On both tensors, the first slower. */
  Tensor matrix() {
    return matrix.get();
  }

  /** Each with its sites in reading order, so those of the first tensor first. */
  List<PlacedTerm> terms() {
    return terms.stream().map(term -> term.sorted(cell)).toList();
  }

  /**
   * Matrices whose spectral widths add up to that of the whole: the sum of the terms, on the sites
   * that they act on. If that is still large they are the single terms, which give an upper bound.
   */
  List<Tensor> onOwnSites() {
    List<PlacedTerm> sorted = terms();
    List<Offset> sites =
        sorted.stream()
            .flatMap(term -> term.group().offsets().stream())
            .distinct()
            .sorted()
            .toList();
    if (Math.pow(sorted.get(0).group().dimension(), sites.size()) > MOST_STATES) {
      return Lists.transform(sorted, PlacedTerm::operator);
    }
    Embedding embedding = new Embedding(sorted.get(0).site(), sites.size());
    return List.of(
        sum(
            Lists.transform(
                sorted,
                term ->
                    embedding.ofMatrix(
                        term.operator(),
                        Lists.transform(term.group().offsets(), sites::indexOf)))));
  }

  private static Tensor sum(List<Tensor> matrices) {
    return matrices.stream().reduce(Tensor::plus).orElseThrow();
  }
}
