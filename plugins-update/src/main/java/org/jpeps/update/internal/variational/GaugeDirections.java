package org.jpeps.update.internal.variational;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Packing;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * The changes of a state's tensors that only regauge its links: a matrix X on one end of a link,
 * and −Xᵀ on the other. At finite χ they change the energy, and a descent would exploit that. Steps
 * that are orthogonal to them also keep the links as balanced as they were.
 */
record GaugeDirections(Ipeps state, TensorAlgebra algebra) {
  private static final int MOST_ITERATIONS = 50;
  private static final double TOLERANCE = 1e-4;

  /** Some changes, less their least-squares fit by gauge directions; by conjugate gradients. */
  List<Tensor> removedFrom(List<Tensor> changes) {
    Packing sites = new Packing(state.tensors());
    List<Tensor> first = overlaps(changes);
    Packing links = new Packing(first);
    Tensor rest = sites.pack(changes);
    Tensor pull = links.pack(first);
    Tensor direction = pull;
    double enough = TOLERANCE * rest.norm();
    for (int i = 0; i < MOST_ITERATIONS && pull.norm() > enough; i++) {
      Tensor change = sites.pack(generatedBy(links.unpack(direction)));
      rest = rest.plusMultiple(-Math.pow(pull.norm() / change.norm(), 2), change);
      Tensor next = links.pack(overlaps(sites.unpack(rest)));
      direction = next.plusMultiple(Math.pow(next.norm() / pull.norm(), 2), direction);
      pull = next;
    }
    return sites.unpack(rest);
  }

  /** The change of the tensors under one matrix for each link. */
  private List<Tensor> generatedBy(List<Tensor> matrices) {
    List<Tensor> changes =
        new ArrayList<>(Lists.transform(state.tensors(), tensor -> tensor.times(0)));
    List<Link> links = state.cell().links();
    for (int i = 0; i < links.size(); i++) {
      int here = links.get(i).site();
      int there = links.get(i).other(state.cell());
      Direction heading = links.get(i).heading();
      changes.set(
          here,
          changes
              .get(here)
              .plus(algebra.transform(state.tensor(here), heading.axis(), matrices.get(i))));
      changes.set(
          there,
          changes
              .get(there)
              .minus(
                  algebra.transform(
                      state.tensor(there),
                      heading.opposite().axis(),
                      matrices.get(i).transpose())));
    }
    return changes;
  }

  /** The adjoint of {@link #generatedBy}. */
  private List<Tensor> overlaps(List<Tensor> changes) {
    return state.cell().links().stream()
        .map(
            link -> {
              int there = link.other(state.cell());
              return onLeg(
                      changes.get(link.site()), state.tensor(link.site()), link.heading(), algebra)
                  .minus(
                      onLeg(
                              changes.get(there),
                              state.tensor(there),
                              link.heading().opposite(),
                              algebra)
                          .transpose());
            })
        .toList();
  }

  /** One tensor and the conjugate of another, joined on all legs but one. */
  static Tensor onLeg(Tensor first, Tensor second, Direction leg, TensorAlgebra algebra) {
    char open = "suldr".charAt(leg.axis());
    int[] closed = IntStream.rangeClosed(1, 4).filter(axis -> axis != leg.axis()).toArray();
    return Bras.density(
        algebra.contract(
            "suldr, " + "suldr".replace(open, 'x') + " -> " + open + "x",
            first,
            Bras.closing(second, closed)));
  }
}
