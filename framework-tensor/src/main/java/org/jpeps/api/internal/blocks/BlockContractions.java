package org.jpeps.api.internal.blocks;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jpeps.api.internal.dense.ContractionOrder;
import org.jpeps.api.internal.dense.Diagram;
import org.jpeps.api.internal.dense.Entries;
import org.jpeps.api.internal.dense.Extents;
import org.jpeps.api.internal.dense.Machine;
import org.jpeps.api.internal.dense.Storage;

/**
 * Contracts block arrays. Where the intermediates are large, the result is made in slices of its
 * first index, which stay in the cache and run in parallel.
 */
public final class BlockContractions {
  /** The entries of the largest intermediate of a slice. */
  private static final double SLICE = 2.5e5;

  /** A slice repeats the work on the other operands, which must be this much smaller. */
  private static final double SMALLER = 16;

  private final Machine machine;
  private final Map<Problem, Strategy> strategies = new ConcurrentHashMap<>();

  /** The saving is the power of two by which the result is smaller than a dense one. */
  private record Problem(String diagram, Extents extents, long saving) {}

  /** The operand is the one with the result's first index. */
  private record Strategy(ContractionOrder order, int operand, int slices) {}

  public BlockContractions(Machine machine) {
    this.machine = machine;
  }

  /** The result in the workspace, from operands of one number type. */
  public Entries contract(Diagram diagram, BlockArray[] operands) {
    Extents extents = diagram.extents(operands);
    Map<Character, Axis> axes = checkedAxes(diagram, operands);
    Group group = Stream.of(operands).map(BlockArray::group).reduce(Group.TRIVIAL, Group::with);
    Arrangement result =
        Arrangement.of(
            group,
            diagram.groups().stream().map(letters -> Axis.fused(axesOf(letters, axes))).toList(),
            Stream.of(operands).mapToLong(BlockArray::total).reduce(0, group::plus));
    String rows = String.join("", diagram.groups().subList(0, result.split));
    String columns = diagram.output().substring(rows.length());
    Strategy strategy =
        strategies.computeIfAbsent(
            new Problem(
                diagram.text(),
                extents.coarse(),
                Long.highestOneBit(extents.size(diagram.output()) / Math.max(1, result.size()))),
            problem -> strategy(diagram, problem.extents(), problem.saving()));
    boolean complex = operands[0].isComplex();
    DoubleBuffer memory =
        strategy.slices() == 1
            ? new Pairwise(machine, diagram, extents, operands, strategy.order())
                .result(rows, columns)
            : new Slices(machine, diagram, operands, strategy.operand(), result)
                .result(
                    strategy.slices(),
                    axesOf(rows, axes),
                    some ->
                        new Pairwise(
                                machine, diagram, diagram.extents(some), some, strategy.order())
                            .result(rows, columns));
    return new BlockArray(
        result, complex, new Storage.Resident(memory, result.size() * (complex ? 2 : 1)));
  }

  private static List<Axis> axesOf(String letters, Map<Character, Axis> axes) {
    return Lists.transform(Lists.charactersOf(letters), letter -> requireNonNull(axes.get(letter)));
  }

  private static Strategy strategy(Diagram diagram, Extents extents, long saving) {
    List<String> inputs = Lists.transform(diagram.inputs(), extents::squeezed);
    ContractionOrder whole = new ContractionOrder(inputs, extents);
    if (diagram.groups().size() < 2) {
      return new Strategy(whole, 0, 1);
    }
    char letter = diagram.output().charAt(0);
    int operand = Iterables.indexOf(diagram.inputs(), input -> input.indexOf(letter) >= 0);
    double largest = largest(whole, whole.everything(), extents);
    int slices = (int) Math.min(extents.of(letter) / 4.0, largest / (double) saving / SLICE);
    if (slices < 2
        || inputs.stream().anyMatch(input -> SMALLER * (double) extents.size(input) > largest)) {
      return new Strategy(whole, operand, 1);
    }
    return new Strategy(ContractionOrder.sliced(inputs, extents, letter, slices), operand, slices);
  }

  private static double largest(ContractionOrder order, int subset, Extents extents) {
    if (Integer.bitCount(subset) == 1) {
      return 0;
    }
    ContractionOrder.Split split = order.splits(subset).get(0);
    return Doubles.max(
        (double) extents.size(order.open(subset)),
        largest(order, split.left(), extents),
        largest(order, split.right(), extents));
  }

  private static Map<Character, Axis> checkedAxes(Diagram diagram, BlockArray[] operands) {
    Map<Character, Axis> axes = new HashMap<>();
    for (int operand = 0; operand < operands.length; operand++) {
      String letters = diagram.inputs().get(operand);
      for (int at = 0; at < letters.length(); at++) {
        Axis axis = operands[operand].axes().get(at);
        Axis other = axes.put(letters.charAt(at), axis);
        if (other != null && !other.dual().equals(axis)) {
          throw new IllegalArgumentException(
              "in '%s', index %s joins the charges %s to %s. They must be opposite, value by value, and so must any arrows"
                  .formatted(diagram.text(), letters.charAt(at), other, axis));
        }
      }
    }
    return axes;
  }
}
