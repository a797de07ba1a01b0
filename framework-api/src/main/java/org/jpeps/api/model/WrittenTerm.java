package org.jpeps.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.typesafe.config.ConfigValue;
import java.util.List;
import java.util.Optional;

/**
 * A term as a configuration has it, for use among a plugin's options. {@link Formulas#terms} reads
 * it.
 *
 * @param on a name, or a list of offsets
 * @param op a formula of operators
 * @param matrix the operator's entries, in place of {@code op}
 * @param coefficient a number, or a formula of the parameters, x, y, t and i
 * @param imaginary whether to multiply by i
 * @param hc whether to add the Hermitian conjugate
 */
public record WrittenTerm(
    ConfigValue on,
    Optional<String> op,
    Optional<List<List<Double>>> matrix,
    Optional<String> coefficient,
    Optional<Boolean> imaginary,
    Optional<Boolean> hc) {
  /** Checks that there is one operator. */
  public WrittenTerm {
    checkArgument(op.isPresent() != matrix.isPresent(), "a term needs either op or matrix");
    matrix.ifPresent(
        rows ->
            checkArgument(
                !rows.isEmpty() && rows.stream().allMatch(row -> row.size() == rows.size()),
                "the matrix is not square"));
  }

  /** A term without its conjugate. */
  public WrittenTerm(
      ConfigValue on,
      Optional<String> op,
      Optional<List<List<Double>>> matrix,
      Optional<String> coefficient,
      Optional<Boolean> imaginary) {
    this(on, op, matrix, coefficient, imaginary, Optional.empty());
  }
}
