package org.jpeps.api.internal.tape;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jpeps.api.internal.dense.Diagram;
import org.jspecify.annotations.Nullable;

/**
 * How a tensor came from the variables. Those of all tensors together are the tape: it needs no
 * owner, and is collected with them.
 *
 * @param <T> the type of a cotangent
 */
public final class Origin<T> {
  public final List<@Nullable Origin<T>> parents;
  public final boolean complex;
  public final Rule<T> rule;

  /** Present if the step is a contraction. */
  public final Optional<Contraction<T>> contraction;

  /** A contraction's diagram, with the values that it was given. */
  public record Contraction<T>(Diagram diagram, List<T> operands) {}

  /** Takes the cotangent of a result to those of its operands. */
  @FunctionalInterface
  public interface Rule<T> {
    /** One entry for each bit that is set in {@code wanted}, the lowest first. */
    List<T> pull(T cotangent, int wanted);

    /** For operands of which each has a rule of its own. */
    static <T> Rule<T> ofEach(List<UnaryOperator<T>> rules) {
      return (cotangent, wanted) -> {
        List<T> pulled = new ArrayList<>();
        for (int i = 0; i < rules.size(); i++) {
          if ((wanted >> i & 1) != 0) {
            pulled.add(rules.get(i).apply(cotangent));
          }
        }
        return pulled;
      };
    }
  }

  public Origin(
      List<@Nullable Origin<T>> parents,
      boolean complex,
      Optional<Contraction<T>> contraction,
      Rule<T> rule) {
    this.parents = parents;
    this.complex = complex;
    this.contraction = contraction;
    this.rule = rule;
  }

  public static <T> Origin<T> ofVariable(boolean complex) {
    return new Origin<>(List.of(), complex, Optional.empty(), (cotangent, wanted) -> List.of());
  }
}
