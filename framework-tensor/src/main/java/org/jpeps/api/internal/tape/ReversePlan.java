package org.jpeps.api.internal.tape;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jpeps.api.internal.dense.ContractionOrder;
import org.jpeps.api.internal.dense.Diagram;
import org.jpeps.api.internal.dense.Extents;

/**
 * The contractions that take the cotangent of a contraction to those of some of its operands. They
 * follow the forward order backwards, and keep a cotangent wherever two wanted operands part ways.
 *
 * <p>Slots are numbered: the operands; then the result's cotangent; then each step's.
 */
public final class ReversePlan {
  private final List<String> slots;
  private final List<Step> steps = new ArrayList<>();
  private final ContractionOrder order;
  private final int wanted;

  /**
   * One contraction.
   *
   * @param operand whose cotangent it gives; −1 for one on the way
   */
  public record Step(String diagram, List<Integer> slots, int operand) {}

  public ReversePlan(Diagram diagram, Extents extents, int wanted) {
    this.slots = new ArrayList<>(diagram.inputs());
    this.order = new ContractionOrder(diagram.inputs(), extents);
    this.wanted = wanted;
    slots.add(diagram.output());
    descend(order.everything(), List.of(slots.size() - 1));
  }

  public List<Step> steps() {
    return steps;
  }

  /** The slots {@code around} a subset give its cotangent when they are contracted. */
  private void descend(int subset, List<Integer> around) {
    if (Integer.bitCount(subset) == 1) {
      contract(around, subset, Integer.numberOfTrailingZeros(subset));
      return;
    }
    ContractionOrder.Split split = order.splits(subset).get(0);
    boolean parts = (split.left() & wanted) != 0 && (split.right() & wanted) != 0;
    List<Integer> cotangent =
        parts && around.size() > 1 ? List.of(contract(around, subset, -1)) : around;
    for (int part : List.of(split.left(), split.right())) {
      if ((part & wanted) != 0) {
        List<Integer> beside = new ArrayList<>(cotangent);
        IntStream.range(0, Diagram.MAX_OPERANDS)
            .filter(i -> ((subset - part) >> i & 1) != 0)
            .forEach(beside::add);
        descend(part, beside);
      }
    }
  }

  private int contract(List<Integer> from, int subset, int operand) {
    String inputs = from.stream().map(slots::get).collect(Collectors.joining(","));
    steps.add(new Step(inputs + "->" + order.open(subset), from, operand));
    slots.add(order.open(subset));
    return slots.size() - 1;
  }
}
