package org.jpeps.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.IntMath;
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
 */
public record PlacedTerm(String name, SiteGroup group, Tensor operator) {
  /** Operator Schmidt values below this fraction of the first are rounding. */
  private static final double ROUNDING = 1e-14;

  /** Another operator on the same sites. */
  public PlacedTerm with(Tensor other) {
    return new PlacedTerm(name, group, other);
  }

  /** The same operator, with its sites in reading order. */
  public PlacedTerm sorted(UnitCell cell) {
    return new PlacedTerm(name, group.sorted(cell), inOrder(Comparator.naturalOrder()));
  }

  /** The matrix on the tensor that holds the sites or, if there are two, on their pair. */
  public Tensor onTensors(int sitesPerTensor) {
    List<Offset> tensors = group.tensors();
    checkArgument(!group.isWide(), "%s is too wide for one matrix", name);
    List<Integer> acting =
        group.offsets().stream()
            .map(offset -> tensors.indexOf(offset.tensor()) * sitesPerTensor + offset.place())
            .toList();
    return new Embedding(group.dimension(), tensors.size() * sitesPerTensor)
        .ofMatrix(operator, acting);
  }

  /**
   * The operator as a matrix product, with a factor (behind, out, in, ahead) on each of some
   * tensors. They must include those of its sites, and it passes by the others.
   */
  public List<Tensor> factors(List<Offset> tensors, int sitesPerTensor, TensorAlgebra algebra) {
    Comparator<Offset> along =
        Comparator.<Offset>comparingInt(offset -> tensors.indexOf(offset.tensor()))
            .thenComparingInt(Offset::place);
    Tensor rest = inOrder(along).reshape(1, operator.dimension(0), -1);
    List<Tensor> factors = new ArrayList<>();
    for (Offset tensor : tensors) {
      List<Integer> places =
          group.offsets().stream()
              .filter(offset -> offset.tensor().equals(tensor))
              .map(Offset::place)
              .sorted()
              .toList();
      int behind = rest.dimension(0);
      int own = IntMath.pow(group.dimension(), places.size());
      int later = rest.dimension(1) / own;
      Tensor factor =
          rest.reshape(behind, own, later, own, later)
              .permute(0, 1, 3, 2, 4)
              .reshape(-1, later * later);
      if (places.isEmpty()) {
        factor = Blocks.identity(rest.leg(0));
      } else if (later > 1) {
        Svd all = algebra.svd(factor);
        Svd kept = all.leading(Math.max(1, all.values().rank(ROUNDING)));
        factor = kept.leftHalf();
        rest = kept.rightHalf().reshape(-1, later, later);
      } else {
        rest = Tensor.identity(1).reshape(1, 1, 1);
      }
      factors.add(
          new Embedding(siteLeg(), sitesPerTensor)
              .ofFactor(factor.reshape(behind, own, own, -1), places));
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

  private Leg siteLeg() {
    return operator.leg(0).split(group.dimension()).get(0);
  }

  private Tensor inOrder(Comparator<Offset> order) {
    List<Offset> sorted = group.offsets().stream().sorted(order).toList();
    return new Embedding(siteLeg(), sorted.size())
        .ofMatrix(operator, group.offsets().stream().map(sorted::indexOf).toList());
  }
}
