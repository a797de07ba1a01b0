package org.jpeps.environment.internal.mps;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.Seed;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.state.BoundaryCondition;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.Arnoldi;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** The fixed points of up to three rows of the network between two boundary MPS. */
final class Channels {
  static final double TOLERANCE = 1e-13;

  private final TensorAlgebra algebra;
  private final Densities densities;
  private final Arnoldi arnoldi;
  private final Seed seed;

  /**
   * One column of a channel, heading east, with its sites from north to south. Several must be
   * those of ⟨ψ|ψ⟩.
   */
  record Column(Tensor north, List<Network.Layers> sites, Tensor south) {}

  @Inject
  Channels(TensorAlgebra algebra, Densities densities, Arnoldi arnoldi, Seed seed) {
    this.algebra = algebra;
    this.densities = densities;
    this.arnoldi = arnoldi;
    this.seed = seed;
  }

  /** For each column of a period, all that lies west of it: (south, ket, bra, …, north). */
  PeriodicMap.FixedPoint westEnds(List<Column> period, Optional<Tensor> hint, double tolerance) {
    Tensor guess = guess(period.get(0));
    return new PeriodicMap<>(period, this::past)
        .fixedPoint(arnoldi, hint.filter(guess::hasShapeOf).orElse(guess), tolerance);
  }

  /**
   * The ends that follow from the first one's last value: it comes round again after the others.
   */
  List<Tensor> furtherEnds(List<Column> period, Tensor first) {
    List<Tensor> ends =
        new ArrayList<>(new PeriodicMap<>(period, this::past).beforeEachPiece(first));
    int last = period.size() - 1;
    ends.set(0, past(ends.get(last), period.get(last)).normalized());
    return ends;
  }

  /** The logarithm of the magnitude of a period's leading eigenvalue. */
  double logEigenvalue(List<Column> period) {
    List<Tensor> ends = westEnds(period, Optional.empty(), TOLERANCE).tensors();
    return Streams.zip(ends.stream(), period.stream(), this::past)
        .mapToDouble(end -> Math.log(end.norm()))
        .sum();
  }

  /** An end as a frame wants it: one edge for each row, from south to north. */
  List<Tensor> asEdges(Tensor end) {
    if (end.rank() == 4) {
      return List.of(end);
    }
    List<Leg> legs = end.legs();
    Svd all = algebra.svd(end.fused(3, end.rank() - 3));
    Svd svd = all.leading(all.values().rank(TOLERANCE));
    return ImmutableList.<Tensor>builder()
        .add(svd.leftHalf().split(0, legs.subList(0, 3)))
        .addAll(asEdges(svd.rightHalf().split(1, legs.subList(3, legs.size()))))
        .build();
  }

  /** Each ket joined to its bra, and the two boundaries joined at random. */
  private Tensor guess(Column column) {

    Tensor across =
        Blocks.random(
            seed.stream("channel"),
            false,
            List.of(column.south().leg(3).dual(), column.north().leg(0).dual()),
            Charge.NONE);
    if (column.sites().isEmpty()) {
      return across;
    }
    Tensor joined = across.fused(1, 0, 1);
    List<Leg> legs = new ArrayList<>();
    for (Network.Layers site : Lists.reverse(column.sites())) {
      Tensor pair = BoundaryCondition.closing(site, Direction.WEST);
      joined = algebra.contract("axb, kK -> a(xkK)b", joined, pair);
      legs.addAll(pair.legs());
    }
    return joined.split(1, legs);
  }

  /** Carries an end past one column. */
  private Tensor past(Tensor end, Column column) {
    if (column.sites().isEmpty()) {
      return algebra.contract("ab, bkKo, ikKa -> io", end, column.north(), column.south());
    }
    Network.Layers first = column.sites().get(0);
    return first.isNorm()
        ? densities.pastColumn(
            end,
            column.north(),
            column.south(),
            Lists.transform(column.sites(), Network.Layers::ket))
        : densities.pastColumn(
            end,
            column.north(),
            column.south(),
            first.ket(),
            requireNonNull(Iterables.getOnlyElement(column.sites())).bra());
  }
}
