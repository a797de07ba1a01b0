package org.jpeps.api.tensor;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.internal.blocks.Axis;
import org.jpeps.api.internal.blocks.BlockArray;
import org.jpeps.api.internal.blocks.Group;
import org.jpeps.api.internal.blocks.Sign;
import org.jpeps.api.internal.dense.Diagram;
import org.jpeps.api.internal.dense.Shapes;

/**
 * Makes tensors on {@link Leg legs} with charges. With plain legs each method gives a dense tensor,
 * so one code serves both.
 */
public final class Blocks {
  /** The share of a dense tensor's norm that may break a symmetry. */
  private static final double ROUNDING = 1e-9;

  private Blocks() {}

  /** A real tensor of zeros. */
  public static Tensor zeros(List<Leg> legs, Charge total) {
    List<Axis> axes = legs.stream().map(leg -> leg.axis).toList();
    Group group = axes.stream().map(Axis::group).reduce(total.group, Group::with);
    return group.isTrivial()
        ? Tensor.zeros(legs.stream().mapToInt(Leg::dimension).toArray())
        : new Tensor(BlockArray.zeros(group, axes, total.code));
  }

  /** The matrix from a leg to its dual. */
  public static Tensor identity(Leg leg) {
    return part(Tensor.identity(leg.dimension()), List.of(leg, leg.dual()), Charge.NONE);
  }

  /**
   * An operator that changes a site's charge by a given one, as a tensor (link, out, in). The link
   * has one value, which passes that charge on to an operator that takes it back. What else the
   * operator does is left out.
   *
   * @param first whether it stands to the left of that other operator
   */
  public static Tensor linked(Tensor operator, Leg site, Charge change, boolean first) {
    Leg out = Leg.of(List.of(change));
    Leg link = first ? out.dual() : out;
    Tensor linked =
        part(operator, List.of(link.times(site), site.dual()), change.even())
            .split(0, List.of(link, site));
    // The first's link belongs between the two, and has passed an operator of its own parity.
    return first ? Bras.signed(linked, Sign.TWIST, 0, 1) : linked;
  }

  /** As {@link Tensor#random}, in the entries that are allowed. */
  public static Tensor random(
      RandomGenerator random, boolean complex, List<Leg> legs, Charge total) {
    return randomLike(random, complex, zeros(legs, total));
  }

  /** Likewise, with the legs and charge of another tensor. */
  public static Tensor randomLike(RandomGenerator random, boolean complex, Tensor model) {
    double[] values = new double[model.storedSize() * (complex ? 2 : 1)];
    Arrays.setAll(values, i -> random.nextDouble(-1, 1));
    return model.like(complex, values);
  }

  /** The entries of a dense tensor whose charges add up to a total. */
  public static Tensor part(Tensor dense, List<Leg> legs, Charge total) {
    return dense.partLike(zeros(legs, total));
  }

  /**
   * A dense tensor on legs, with the charge of its largest entry.
   *
   * @throws IllegalArgumentException if other entries have another charge
   */
  public static Tensor of(Tensor dense, List<Leg> legs) {
    checkArgument(
        Arrays.equals(dense.shape(), legs.stream().mapToInt(Leg::dimension).toArray()),
        "%s does not fit the legs %s",
        dense,
        legs);
    double[] values = dense.dense().values();
    int largest = 0;
    for (int i = 1; i < values.length; i++) {
      largest = Math.abs(values[i]) > Math.abs(values[largest]) ? i : largest;
    }
    int rest = dense.isComplex() ? largest / 2 : largest;
    Charge total = Charge.NONE;
    for (Leg leg : Lists.reverse(legs)) {
      total = total.plus(new Charge(leg.axis.group(), leg.axis.chargeAt(rest % leg.dimension())));
      rest /= leg.dimension();
    }
    return whole(dense.dense(), zeros(legs, total));
  }

  /** The entries that a tensor stores, as a vector in row-major order. For files. */
  public static Tensor entries(Tensor tensor) {
    return tensor.entries() instanceof BlockArray blocks
        ? Tensor.of(
            tensor.isComplex(),
            BlockArray.picked(blocks, Shapes.inverse(blocks.ranks())),
            blocks.size())
        : tensor.reshape(-1);
  }

  /** The tensor with these {@link #entries}. */
  public static Tensor ofEntries(Tensor entries, List<Leg> legs, Charge total) {
    Tensor model = zeros(legs, total);
    checkArgument(
        entries.size() == model.storedSize(),
        "%s entries for %s, which has %s",
        entries.size(),
        model,
        model.storedSize());
    return model.like(
        entries.isComplex(),
        model.entries() instanceof BlockArray blocks
            ? BlockArray.picked(entries.entries(), blocks.ranks())
            : entries.values());
  }

  /** Real factors, one for each entry that a tensor stores. */
  static double[] factorsFor(Tensor tensor, Tensor factors) {
    Tensor part = factors.partLike(tensor);
    return part.entries() instanceof BlockArray blocks
        ? blocks.asOperator().storage().values()
        : part.values();
  }

  /** A tensor in the arrangement of another, which must leave out none of it. */
  static Tensor whole(Tensor tensor, Tensor model) {
    Tensor part = tensor.partLike(model);
    checkArgument(
        part == tensor
            || !(part.constant().dense().minus(tensor.constant()).norm()
                > ROUNDING * tensor.norm()),
        "the entries of %s break the symmetry of %s",
        tensor,
        model);
    return part;
  }

  /**
   * The operands of a contraction, with charges on the dense ones too. Each takes the legs that it
   * is summed against, and a square matrix with one of those takes the dual for its other.
   */
  static Tensor[] lifted(Diagram diagram, Tensor[] given) {
    Tensor[] operands = given.clone();
    Group group =
        Stream.of(given).map(operand -> operand.charge().group).reduce(Group.TRIVIAL, Group::with);
    Map<Character, Leg> offered = new HashMap<>();
    for (int round = 0;
        round <= given.length && Stream.of(operands).anyMatch(operand -> !operand.hasCharges());
        round++) {
      for (int i = 0; i < operands.length; i++) {
        String letters = diagram.inputs().get(i);
        Optional<List<Leg>> legs =
            operands[i].hasCharges() || round == 0
                ? Optional.empty()
                : legs(letters, operands[i], offered);
        try {
          operands[i] = legs.isPresent() ? onLegs(operands[i], legs.get(), group) : operands[i];
        } catch (IllegalArgumentException e) {
          throw new IllegalArgumentException(
              "in '%s', operand %s: %s".formatted(diagram.text(), letters, e.getMessage()), e);
        }
        for (int axis = 0; axis < letters.length() && operands[i].hasCharges(); axis++) {
          offered.putIfAbsent(letters.charAt(axis), operands[i].leg(axis));
        }
      }
    }
    for (int i = 0; i < operands.length; i++) {
      checkArgument(
          operands[i].hasCharges(),
          "in '%s', the charges of the dense operand %s do not follow from the others. Give it legs with Blocks.of",
          diagram.text(),
          diagram.inputs().get(i));
    }
    return operands;
  }

  private static Tensor onLegs(Tensor dense, List<Leg> legs, Group group) {
    checkArgument(
        dense.rank() == 2
            || legs.stream()
                .allMatch(leg -> Arrays.stream(leg.axis.lines()).allMatch(lines -> lines == 0)),
        "among fermions only a matrix may be dense, since the signs of any other are not known");
    Tensor lifted = of(dense, legs);
    return lifted.hasCharges() ? lifted : part(dense, legs, new Charge(group, 0));
  }

  private static Optional<List<Leg>> legs(
      String letters, Tensor dense, Map<Character, Leg> offered) {
    List<Integer> wide =
        IntStream.range(0, dense.rank())
            .filter(axis -> dense.dimension(axis) > 1 || (dense.size() == 1 && dense.rank() == 2))
            .boxed()
            .toList();
    List<Integer> unknown =
        wide.stream().filter(axis -> !offered.containsKey(letters.charAt(axis))).toList();
    boolean square =
        wide.size() == 2 && dense.dimension(wide.get(0)) == dense.dimension(wide.get(1));
    if (unknown.size() > (square ? 1 : 0)) {
      return Optional.<List<Leg>>of(Collections.nCopies(2, Leg.plain(1)))
          .filter(any -> dense.size() == 1);
    }
    return Optional.of(
        IntStream.range(0, dense.rank())
            .mapToObj(
                axis ->
                    unknown.contains(axis)
                        ? requireNonNull(
                            offered.get(letters.charAt(wide.get(0) + wide.get(1) - axis)))
                        : offered.getOrDefault(letters.charAt(axis), Leg.plain(1)).dual())
            .toList());
  }
}
