package org.jpeps.api.tensor;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jpeps.api.internal.dense.DenseArray;
import org.jpeps.api.internal.tape.Origin;
import org.jspecify.annotations.Nullable;

/**
 * The derivative of contractions along some changes of their {@link Tensor#variable variables}:
 * forward mode, on the record that a {@link Pullback} reads backwards.
 *
 * <p>Many changes are followed at once: each has one more index than its tensor, the first, that
 * runs over them. The way from the variables must consist of contractions without fused indices.
 */
public final class Pushforward {
  private static final String LETTERS = "zyxwvutsrqponmlkjihgfedcbaZYXWVUTSRQPONMLKJIHGFEDCBA";

  private final TensorAlgebra algebra;
  private final Map<Origin<Tensor>, Optional<Tensor>> known = new HashMap<>();

  /** Takes the changes of those variables that have any. */
  public Pushforward(Map<Tensor, Tensor> changes, TensorAlgebra algebra) {
    this.algebra = algebra;
    changes.forEach(
        (variable, change) -> {
          Origin<Tensor> origin = variable.origin();
          checkArgument(
              origin != null && origin.parents.isEmpty(), "%s is not a variable", variable);
          known.put(origin, Optional.of(change));
        });
  }

  /** The first-order changes of a result; empty if none of its variables changes. */
  public Optional<Tensor> of(Tensor result) {
    return change(result.origin());
  }

  /**
   * The second derivative of a result along this one's changes and another's. No tensor is formed
   * that has both their indices and any other.
   *
   * @param closing a constant that is summed against the result
   * @return a matrix from this one's changes to the other's; empty if it vanishes
   */
  public Optional<Tensor> mixedWith(Pushforward other, Tensor result, Tensor closing) {
    return mixed(other, result.origin(), closing);
  }

  /**
   * The first-order changes of a result that is summed against a constant, at the cost of one
   * pullback for all of them.
   *
   * @return a vector; empty if none of the result's variables changes
   */
  public Optional<Tensor> slope(Tensor result, Tensor closing) {
    return slope(result.origin(), closing);
  }

  private Optional<Tensor> slope(@Nullable Origin<Tensor> step, Tensor closing) {
    if (step == null) {
      return Optional.empty();
    }
    if (step.parents.isEmpty()) {
      String letters = LETTERS.substring(1, 1 + closing.rank());
      return change(step)
          .map(change -> algebra.contract("z%s, %1$s -> z".formatted(letters), change, closing));
    }
    return changing(step).stream()
        .flatMap(
            part ->
                slope(step.parents.get(part), new Operands(step).closedBy(closing).without(part))
                    .stream())
        .reduce(Tensor::plus);
  }

  private Optional<Tensor> change(@Nullable Origin<Tensor> step) {
    if (step == null) {
      return Optional.empty();
    }
    Optional<Tensor> change = known.get(step);
    if (change == null) {
      change =
          changing(step).stream()
              .map(
                  part -> {
                    Operands parts = new Operands(step);
                    return parts
                        .changed(part, change(step.parents.get(part)).orElseThrow())
                        .contracted(parts.output);
                  })
              .reduce(Tensor::plus);
      known.put(step, change);
    }
    return change;
  }

  private Optional<Tensor> mixed(Pushforward other, @Nullable Origin<Tensor> step, Tensor closing) {
    if (step == null) {
      return Optional.empty();
    }
    List<Tensor> terms = new ArrayList<>();
    for (int first : changing(step)) {
      Origin<Tensor> parent = requireNonNull(step.parents.get(first));
      for (int second : other.changing(step)) {
        Operands parts = new Operands(step).closedBy(closing);
        if (first != second) {
          terms.add(
              parts
                  .changed(first, change(parent).orElseThrow())
                  .changed(second, other.change(step.parents.get(second)).orElseThrow())
                  .contracted(""));
        } else if (!parent.parents.isEmpty()) {
          mixed(other, parent, parts.without(first)).ifPresent(terms::add);
        }
      }
    }
    return terms.stream().reduce(Tensor::plus);
  }

  /** The operands of a step that change. */
  private List<Integer> changing(Origin<Tensor> step) {
    return IntStream.range(0, step.parents.size())
        .filter(part -> changes(step.parents.get(part)))
        .boxed()
        .toList();
  }

  private boolean changes(@Nullable Origin<Tensor> step) {
    return step != null
        && (step.parents.isEmpty()
            ? known.getOrDefault(step, Optional.empty()).isPresent()
            : step.parents.stream().anyMatch(this::changes));
  }

  /** A real tensor with twice as many changes. */
  private static Tensor realAboveImaginary(Tensor changes) {
    double[] interleaved = changes.values();
    double[] apart = new double[interleaved.length];
    int size = changes.size();
    for (int i = 0; i < size; i++) {
      apart[i] = interleaved[2 * i];
      apart[size + i] = interleaved[2 * i + 1];
    }
    int[] shape = changes.shape();
    shape[0] *= 2;
    return new Tensor(new DenseArray(shape, false, apart));
  }

  /** The first half of an index, plus i times its second half. */
  private static Tensor joined(Tensor parts, int axis) {
    int[] shape = parts.shape();
    shape[axis] /= 2;
    if (axis > 0) {
      return parts
          .slice(axis, 0, shape[axis])
          .plus(parts.slice(axis, shape[axis], 2 * shape[axis]).times(Complex.I));
    }
    double[] apart = parts.values();
    double[] interleaved = new double[apart.length];
    int size = apart.length / 2;
    for (int i = 0; i < size; i++) {
      interleaved[2 * i] = apart[i];
      interleaved[2 * i + 1] = apart[size + i];
    }
    return new Tensor(new DenseArray(shape, true, interleaved));
  }

  /** The operands of one recorded contraction, some of which are about to be replaced. */
  private final class Operands {
    private final List<String> inputs;
    private final List<Tensor> operands;
    private final String output;
    private final String taken;
    private String open = "";

    Operands(Origin<Tensor> step) {
      Origin.Contraction<Tensor> recorded =
          step.contraction
              .filter(each -> !each.diagram().text().contains("("))
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "a pushforward follows only contractions without fused indices"));
      this.inputs = new ArrayList<>(recorded.diagram().inputs());
      this.operands = new ArrayList<>(recorded.operands());
      this.output = recorded.diagram().output();
      this.taken = recorded.diagram().text();
    }

    Operands changed(int part, Tensor change) {
      String letter = CharMatcher.anyOf(taken + open).removeFrom(LETTERS).substring(0, 1);
      open += letter;
      inputs.set(part, letter + inputs.get(part));
      operands.set(part, change);
      return this;
    }

    Operands closedBy(Tensor closing) {
      inputs.add(output);
      operands.add(closing);
      return this;
    }

    /** All but one operand, with that one's indices open. */
    Tensor without(int part) {
      operands.remove(part);
      return contracted(inputs.remove(part));
    }

    Tensor contracted(String result) {
      String diagram = String.join(",", inputs) + "->" + open + result;
      if (!areComplexChangesOfRealTensors()) {
        return algebra.contract(diagram, operands.toArray(Tensor[]::new));
      }
      // A real product takes a quarter of the operations of a complex one.
      Tensor parts =
          algebra.contract(
              diagram,
              operands.stream()
                  .map(operand -> operand.isComplex() ? realAboveImaginary(operand) : operand)
                  .toArray(Tensor[]::new));
      for (int axis = 0; axis < open.length(); axis++) {
        parts = joined(parts, axis);
      }
      return parts;
    }

    private boolean areComplexChangesOfRealTensors() {
      return !open.isEmpty()
          && operands.size() > open.length()
          && IntStream.range(0, operands.size())
              .allMatch(
                  i ->
                      !operands.get(i).hasCharges()
                          && operands.get(i).isComplex()
                              == CharMatcher.anyOf(open).matchesAnyOf(inputs.get(i)));
    }
  }
}
