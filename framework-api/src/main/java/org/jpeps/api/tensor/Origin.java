package org.jpeps.api.tensor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How a tensor came from the variables. Those of all tensors together are the tape: it needs no
 * owner, and is collected with them.
 */
final class Origin {
  final List<@Nullable Origin> parents;
  final boolean complex;
  final Rule rule;

  /** Whether the rule is worth a thread of its own. */
  final boolean heavy;

  /** Takes the cotangent of a result to those of its operands. */
  @FunctionalInterface
  interface Rule {
    /** One entry for each bit that is set in {@code wanted}, the lowest first. */
    List<Tensor> pull(Tensor cotangent, int wanted);
  }

  Origin(List<@Nullable Origin> parents, boolean complex, boolean heavy, Rule rule) {
    this.parents = parents;
    this.complex = complex;
    this.heavy = heavy;
    this.rule = rule;
  }

  static Origin ofVariable(boolean complex) {
    return new Origin(List.of(), complex, false, (cotangent, wanted) -> List.of());
  }

  /** A result, marked as coming from operands of which each has a rule of its own. */
  static Tensor record(Tensor result, List<Tensor> operands, List<UnaryOperator<Tensor>> rules) {
    return record(
        result,
        operands,
        false,
        (cotangent, wanted) -> {
          List<Tensor> pulled = new ArrayList<>();
          for (int i = 0; i < rules.size(); i++) {
            if ((wanted >> i & 1) != 0) {
              pulled.add(rules.get(i).apply(cotangent));
            }
          }
          return pulled;
        });
  }

  static Tensor record(Tensor result, List<Tensor> operands, boolean heavy, Rule rule) {
    List<@Nullable Origin> parents = new ArrayList<>();
    operands.forEach(operand -> parents.add(operand.origin()));
    return result.from(new Origin(parents, result.isComplex(), heavy, rule));
  }
}
