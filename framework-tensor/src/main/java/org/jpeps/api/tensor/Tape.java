package org.jpeps.api.tensor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jpeps.api.internal.dense.Entries;
import org.jpeps.api.internal.tape.Origin;
import org.jspecify.annotations.Nullable;

/** Marks a result as coming from some operands, so that it can be differentiated. */
final class Tape {
  private Tape() {}

  /**
   * For an operation that touches each element once, with one rule for each operand's cotangent.
   */
  static Tensor entrywise(
      Entries result, List<Tensor> operands, List<UnaryOperator<Tensor>> rules) {
    return recorded(result, operands, Optional.empty(), Origin.Rule.ofEach(rules));
  }

  static Tensor recorded(
      Entries result,
      List<Tensor> operands,
      Optional<Origin.Contraction<Tensor>> contraction,
      Origin.Rule<Tensor> rule) {
    List<@Nullable Origin<Tensor>> parents = new ArrayList<>();
    operands.forEach(operand -> parents.add(operand.origin()));
    return new Tensor(result, new Origin<>(parents, result.isComplex(), contraction, rule));
  }
}
