package org.jpeps.api.tensor;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jpeps.api.internal.blocks.BlockArray;
import org.jpeps.api.internal.dense.Shapes;

/** Fuses and splits indices by their legs, which say more than their sizes. */
final class Regroupings {
  private Regroupings() {}

  static Tensor fused(Tensor tensor, int[] counts) {
    checkArgument(
        Arrays.stream(counts).allMatch(count -> count >= 0)
            && Arrays.stream(counts).sum() == tensor.rank(),
        "the groups %s do not make up %s",
        Ints.asList(counts),
        tensor);
    List<Leg> own = tensor.hasCharges() ? tensor.legs() : List.of();
    List<Leg> legs = new ArrayList<>();
    int from = 0;
    for (int count : counts) {
      legs.add(
          tensor.hasCharges()
              ? Leg.fused(own.subList(from, from + count))
              : Leg.plain(
                  Shapes.doubles(Arrays.copyOfRange(tensor.shape(), from, from + count), false)));
      from += count;
    }
    return onto(tensor, legs);
  }

  static Tensor split(Tensor tensor, int axis, List<Leg> parts) {
    checkArgument(
        !tensor.hasCharges() || Leg.fused(parts).equals(tensor.leg(axis)),
        "index %s of %s is not the fusion of %s",
        axis,
        tensor,
        parts);
    List<Leg> legs = new ArrayList<>(tensor.legs());
    legs.remove(axis);
    legs.addAll(axis, parts);
    return onto(tensor, legs);
  }

  /** On legs that have the same fusion as its own. */
  static Tensor onto(Tensor tensor, List<Leg> legs) {
    if (!(tensor.entries() instanceof BlockArray blocks)) {
      return tensor.reshape(legs.stream().mapToInt(Leg::dimension).toArray());
    }
    return tensor.derived(
        blocks.regrouped(legs.stream().map(leg -> leg.axis).toList()),
        bar -> onto(bar, blocks.axes().stream().map(Leg::new).toList()));
  }
}
