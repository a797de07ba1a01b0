package org.jpeps.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * An operator on some physical sites of a unit cell.
 *
 * @param name that of its bond, or what its term is on
 * @param group the sites
 * @param operator a matrix on them
 * @param site the leg of each, which says whether they are fermions
 */
public record PlacedTerm(String name, SiteGroup group, Tensor operator, Leg site) {
  /** Operator Schmidt values below this fraction of the first are rounding. */
  private static final double ROUNDING = 1e-14;

  /** On sites without charges. */
  public PlacedTerm(String name, SiteGroup group, Tensor operator) {
    this(name, group, operator, Leg.plain(group.dimension()));
  }

  /** The same operator on sites with other charges, which its {@link #factors} then have. */
  public PlacedTerm on(Leg other) {
    return new PlacedTerm(name, group, operator, other);
  }

  /** Another operator on the same sites. */
  public PlacedTerm with(Tensor other) {
    return new PlacedTerm(name, group, other, site);
  }

  /** The same operator, with its sites in reading order. */
  public PlacedTerm sorted(UnitCell cell) {
    return new PlacedTerm(name, group.sorted(cell), inOrder(Comparator.naturalOrder()), site);
  }

  /** The matrix on the tensor that holds the sites or, if there are two, on their pair. */
  public Tensor onTensors(int sitesPerTensor) {
    List<Offset> tensors = group.tensors();
    checkArgument(!group.isWide(), "%s is too wide for one matrix", name);
    List<Integer> acting =
        group.offsets().stream()
            .map(offset -> tensors.indexOf(offset.tensor()) * sitesPerTensor + offset.place())
            .toList();
    return new Embedding(site, tensors.size() * sitesPerTensor).ofMatrix(operator, acting);
  }

  /**
   * The operator as a matrix product, with a factor (behind, out, in, ahead) on each of some
   * tensors. They must include those of its sites, and it passes by the others.
   */
  public List<Tensor> factors(List<Offset> tensors, int sitesPerTensor, TensorAlgebra algebra) {
    Comparator<Offset> along =
        Comparator.<Offset>comparingInt(offset -> tensors.indexOf(offset.tensor()))
            .thenComparingInt(Offset::place);
    Embedding embedding = new Embedding(site, sitesPerTensor);
    int left = group.offsets().size();
    Tensor rest = embedding.charged(inOrder(along), left).fused(0, 1, 1);
    List<Tensor> factors = new ArrayList<>();
    for (Offset tensor : tensors) {
      List<Integer> places =
          group.offsets().stream()
              .filter(offset -> offset.tensor().equals(tensor))
              .map(Offset::place)
              .sorted()
              .toList();
      left -= places.size();
      Leg behind = rest.leg(0);
      Leg own = site.power(places.size());
      Leg later = site.power(left);
      Tensor factor =
          rest.split(2, List.of(own.dual(), later.dual()))
              .split(1, List.of(own, later))
              .permute(0, 1, 3, 2, 4)
              .fused(3, 2);
      if (places.isEmpty()) {
        factor = Blocks.identity(behind);
      } else if (left > 0) {
        Svd all = algebra.svd(factor);
        Svd kept = all.leading(Math.max(1, all.values().rank(ROUNDING)));
        factor = kept.leftHalf();
        rest = kept.rightHalf().split(1, List.of(later, later.dual()));
      } else {
        rest = Tensor.identity(1).reshape(1, 1, 1);
      }
      factors.add(embedding.ofFactor(factor.split(0, List.of(behind, own, own.dual())), places));
    }

    return factors;
  }

  /** The sum with an operator on the same sites, which may count them in another order. */
  PlacedTerm plus(PlacedTerm other) {
    List<Offset> own = group.offsets().stream().sorted().toList();
    List<Offset> others = other.group.offsets().stream().sorted().toList();
    return with(
        operator.plus(
            other.inOrder(
                Comparator.comparingInt(
                    offset -> group.offsets().indexOf(own.get(others.indexOf(offset)))))));
  }

  private Tensor inOrder(Comparator<Offset> order) {
    List<Offset> sorted = group.offsets().stream().sorted(order).toList();
    return new Embedding(site, sorted.size())
        .ofMatrix(operator, group.offsets().stream().map(sorted::indexOf).toList());
  }

  /** The lattice's bond that a term on two sites lies on, or else one of the term's own name. */
  Bond bond(Lattice lattice, UnitCell cell) {

    List<Offset> ends = group.offsets();
    return lattice.bonds(cell.x(group.site()), cell.y(group.site())).stream()
        .filter(bond -> bond.ends().equals(ends))
        .findFirst()
        .orElseGet(
            () ->
                new Bond(
                    List.of(name),
                    ends.get(0).place(),
                    ends.get(1).place(),
                    ends.get(1).dx(),
                    ends.get(1).dy()));
  }
}
