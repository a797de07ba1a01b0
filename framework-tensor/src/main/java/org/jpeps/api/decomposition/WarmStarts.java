package org.jpeps.api.decomposition;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jpeps.api.Seed;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** The vectors, as rows, that each truncation hands to the next at the same place. */
record WarmStarts(TensorAlgebra algebra, Seed seed) {

  /** Vectors beyond those kept, which speed up an iteration and show whether a multiplet is cut. */
  static final int OVERSAMPLING = 6;

  /** The same for each of several sectors, which also gets one for every six that it keeps. */
  private static final int PROBES = 2;

  /**
   * The last basis, cut or filled up to the present space; random where there is none. An iteration
   * cannot enter a sector by itself, so each has some probes.
   */
  Tensor startingFrom(Optional<Tensor> last, SectorDimensions space) {
    return covering(
        last.filter(basis -> basis.rank() == 1 + space.legs().size()),
        space,
        charge -> space.sizes().size() == 1 ? Integer.MAX_VALUE : PROBES);
  }

  /**
   * The basis with twice the vectors in each sector that kept nearly all of them; empty if none
   * did.
   */
  Optional<Tensor> widened(Tensor start, Tensor kept, SectorDimensions space) {
    Multiset<Charge> had = countBySector(start);
    Multiset<Charge> used = countBySector(kept);
    Predicate<Charge> full =
        charge ->
            had.count(charge)
                < Math.min(used.count(charge) + PROBES, space.sizes().getOrDefault(charge, 0));
    return used.elementSet().stream().noneMatch(full)
        ? Optional.empty()
        : Optional.of(
            covering(
                Optional.of(space.unfused(start)),
                space,
                charge -> full.test(charge) ? 2 * used.count(charge) + PROBES : 0));
  }

  private Tensor covering(
      Optional<Tensor> old, SectorDimensions space, ToIntFunction<Charge> fewest) {
    Multiset<Charge> counts = HashMultiset.create();
    List<Charge> rows = new ArrayList<>();
    for (Charge charge : old.map(WarmStarts::sectors).orElse(List.of())) {
      if (counts.count(charge) < space.sizes().getOrDefault(charge, 0)) {
        counts.add(charge);
        rows.add(charge);
      }
    }
    space
        .sizes()
        .forEach(
            (charge, size) ->
                rows.addAll(
                    Collections.nCopies(
                        Math.max(
                            0, Math.min(size, fewest.applyAsInt(charge)) - counts.count(charge)),
                        charge)));
    List<Leg> legs =
        ImmutableList.<Leg>builder().add(Leg.of(rows).dual()).addAll(space.legs()).build();
    Charge total = rows.get(0).even();
    Optional<Tensor> usable = old.filter(basis -> basis.charge().equals(total));
    if (usable.isPresent()
        && IntStream.range(0, legs.size())
            .allMatch(axis -> usable.get().leg(axis).equals(legs.get(axis)))) {
      return usable.get().fused(1, legs.size() - 1);
    }
    Tensor guess = Blocks.random(seed.stream("projector"), false, legs, total);
    if (usable.isPresent()) {
      Tensor carried = usable.get().constant();
      for (int axis = 0; axis < legs.size(); axis++) {
        carried = carried.fitted(axis, legs.get(axis));
      }
      guess = carried.plus(guess.normalized().times(1e-3));
    }
    return algebra.qr(guess.fused(1, legs.size() - 1).transpose()).q().transpose();
  }

  /** For each vector, the charge of its legs. */
  private static List<Charge> sectors(Tensor vectors) {
    return Lists.transform(vectors.leg(0).charges(), vectors.charge()::minus);
  }

  /**
   * The unitary that rotates the kept vectors towards the old ones. The new index then keeps its
   * gauge from call to call, so the bases at other cuts stay good starts, and a fixed point is one
   * element by element.
   */
  Tensor rotation(Tensor kept, Tensor start) {
    return algebra.qr(overlap(kept, start.constant())).q().transpose();
  }

  /** The basis to hand on: the kept vectors, rotated, then the rest of all that were found. */
  Tensor next(Tensor rotation, Tensor kept, Tensor all, Tensor start, SectorDimensions space) {
    Tensor basis = algebra.multiply(rotation, kept);
    if (kept.dimension(0) < all.dimension(0)) {
      Tensor rest = probes(all, kept, space);
      if (kept.varies()) {
        // Its phases would otherwise pass for one of the whole basis.
        rest =
            algebra.multiply(
                rotation(rest, start.slice(0, kept.dimension(0), start.dimension(0))), rest);
      }
      basis = basis.concat(0, rest);
    }
    return space.unfused(basis);
  }

  /**
   * Some of the vectors after the kept ones. They are sorted by sector, since opposite charges
   * often have equal values, whose order would change from sweep to sweep.
   */
  private static Tensor probes(Tensor all, Tensor kept, SectorDimensions space) {
    int count = kept.dimension(0);
    if (space.sizes().size() == 1) {
      return all.slice(0, count, all.dimension(0));
    }
    Multiset<Charge> used = countBySector(kept);
    Multiset<Charge> found = countBySector(all);
    List<Charge> rows = new ArrayList<>(sectors(all).subList(0, count));
    for (Charge charge : space.sizes().keySet()) {
      rows.addAll(
          Collections.nCopies(
              Math.min(
                  found.count(charge) - used.count(charge),
                  PROBES + used.count(charge) / OVERSAMPLING),
              charge));
    }
    return all.fitted(0, Leg.of(rows).dual()).slice(0, count, rows.size());
  }

  /** How the old basis varies, rotated back onto the kept vectors, less what lies among those. */
  Tensor variation(Tensor start, Tensor rotation, Tensor kept) {
    Tensor old = start.fitted(0, rotation.leg(0)).variation();
    return outside(algebra, algebra.multiply(rotation.adjoint(), old), kept);
  }

  /** The part of each row that is orthogonal to some constant, orthonormal ones. */
  static Tensor outside(TensorAlgebra algebra, Tensor rows, Tensor span) {
    return rows.minus(algebra.contract("ko, jo, jp -> kp", rows, Bras.ofMatrix(span), span));
  }

  Tensor overlap(Tensor first, Tensor second) {
    return algebra.contract("io, jo -> ij", Bras.ofMatrix(first), second);
  }

  static Multiset<Charge> countBySector(Tensor vectors) {
    return HashMultiset.create(sectors(vectors));
  }
}
