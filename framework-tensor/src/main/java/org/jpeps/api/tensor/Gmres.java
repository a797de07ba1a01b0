package org.jpeps.api.tensor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Solves a real linear system by the minimal residual in its Krylov space, with restarts: Saad and
 * Schultz, SIAM J. Sci. Stat. Comput. 7, 856 (1986).
 */
final class Gmres {
  /** Bounds the memory, in vectors. */
  private static final int RESTART_AFTER = 40;

  private static final int MOST_CYCLES = 5;

  /** A cycle that leaves this share of the residual would be followed by others like it. */
  private static final double STAGNATION = 0.7;

  /** A map of order 1 that shrinks a new vector to this has a null space, and no solution. */
  private static final double SINGULAR = 1e-13;

  private final UnaryOperator<Tensor> map;
  private final double tolerance;
  private int products;
  private double residual;
  private boolean usedGuess;

  /** For a map on real vectors, and the norm of a residual that is small enough. */
  Gmres(UnaryOperator<Tensor> map, double tolerance) {
    this.map = map;
    this.tolerance = tolerance;
  }

  int products() {
    return products;
  }

  /** Whether the last solution set out from its guess. */
  boolean usedGuess() {
    return usedGuess;
  }

  /** By the recurrence's estimate of the residual, which takes the map to be free of rounding. */
  boolean converged() {
    return residual <= tolerance;
  }

  /** A guess that is worse than none is ignored. */
  Tensor solve(Tensor target, Optional<Tensor> guess) {
    Tensor solution = target.times(0);
    Tensor rest = target;
    usedGuess = false;
    if (guess.isPresent()) {
      Tensor after = target.minus(applied(guess.get()));
      if (after.norm() < target.norm()) {
        solution = guess.get();
        rest = after;
        usedGuess = true;
      }
    }
    residual = rest.norm();
    for (int cycle = 0; cycle < MOST_CYCLES && !converged(); cycle++) {
      double before = residual;
      solution = solution.plus(correction(cycle == 0 ? rest : target.minus(applied(solution))));
      if (!(residual < STAGNATION * before)) {
        break;
      }
    }
    return solution;
  }

  private Tensor applied(Tensor vector) {
    products++;
    return map.apply(vector);
  }

  /** Givens rotations keep the projected map triangular, and leave the residual in {@code rest}. */
  private Tensor correction(Tensor target) {
    List<Tensor> basis = new ArrayList<>();
    double[][] columns = new double[RESTART_AFTER][RESTART_AFTER + 1];
    double[] cosines = new double[RESTART_AFTER];
    double[] sines = new double[RESTART_AFTER];
    double[] rest = new double[RESTART_AFTER + 1];
    Tensor next = target;
    rest[0] = target.norm();
    residual = rest[0];
    for (int k = 0; k < RESTART_AFTER && !converged(); k++) {
      basis.add(next.normalized());
      next = applied(basis.get(k));
      double[] column = columns[k];
      for (int i = 0; i <= k; i++) {
        column[i] = basis.get(i).inner(next).re();
        next = next.plusMultiple(-column[i], basis.get(i));
      }
      column[k + 1] = next.norm();
      for (int i = 0; i < k; i++) {
        rotate(column, i, cosines[i], sines[i]);
      }
      double length = Math.hypot(column[k], column[k + 1]);
      if (!(length > SINGULAR)) {
        basis.remove(k);
        break;
      }
      cosines[k] = column[k] / length;
      sines[k] = column[k + 1] / length;
      rotate(column, k, cosines[k], sines[k]);
      rotate(rest, k, cosines[k], sines[k]);
      residual = Math.abs(rest[k + 1]);
    }
    Tensor correction = target.times(0);
    for (int k = basis.size() - 1; k >= 0; k--) {
      double weight = rest[k] / columns[k][k];
      correction = correction.plusMultiple(weight, basis.get(k));
      for (int i = 0; i < k; i++) {
        rest[i] -= weight * columns[k][i];
      }
    }
    return correction;
  }

  private static void rotate(double[] values, int at, double cosine, double sine) {
    double upper = values[at];
    values[at] = cosine * upper + sine * values[at + 1];
    values[at + 1] = cosine * values[at + 1] - sine * upper;
  }
}
