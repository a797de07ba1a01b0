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
        .filter(part -> change(step.parents.get(part)).isPresent())
        .boxed()
        .toList();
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
      return algebra.contract(
          String.join(",", inputs) + "->" + open + result, operands.toArray(Tensor[]::new));
    }
  }
}
