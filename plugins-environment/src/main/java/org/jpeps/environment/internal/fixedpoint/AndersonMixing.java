package org.jpeps.environment.internal.fixedpoint;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.Workers;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Packing;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Anderson's acceleration of a fixed-point iteration on tensors of norm 1, whose phases mean
 * nothing. Of the last few steps it takes the combination whose change is least.
 */
public final class AndersonMixing {
  private static final int MEMORY = 8;

  /** The share of the largest singular value below which steps count as repeating each other. */
  private static final double CUTOFF = 1e-7;

  /** A change that grows by this factor shows that the steps before it mislead. */
  private static final double ASTRAY = 2;

  /** A mixture errs by the square of any tensor's change, and must not split a multiplet. */
  private static final double LINEAR = 0.1;

  private final TensorAlgebra algebra;
  private final Workers workers;
  private final int watched;

  private final Deque<Step> steps = new ArrayDeque<>();

  private record Step(List<Tensor> end, Tensor change) {}

  /** Takes the number of tensors, from the first, whose change counts. */
  public AndersonMixing(TensorAlgebra algebra, Workers workers, int watched) {
    this.workers = workers;
    this.watched = watched;
    this.algebra = algebra;
  }

  public void forget() {
    steps.clear();
  }

  /**
   * Where to go on from, after a step between two lists of the same shapes. Without a jump it only
   * takes note.
   */
  public List<Tensor> after(List<Tensor> from, List<Tensor> to, boolean jump) {
    List<Integer> places = IntStream.range(0, to.size()).boxed().toList();
    List<Tensor> end = workers.map(places, i -> inPhase(from.get(i), to.get(i)));
    Packing packing = new Packing(end.subList(0, watched));
    Tensor change = packing.pack(end).minus(packing.pack(from));

    if (!steps.isEmpty() && change.norm() > ASTRAY * steps.getLast().change().norm()) {
      forget();
    }
    List<Step> earlier = List.copyOf(steps);
    steps.addLast(new Step(end, change));
    if (steps.size() > MEMORY) {
      steps.removeFirst();
    }
    if (earlier.isEmpty()
        || !jump
        || Collections.max(workers.map(places, i -> from.get(i).minus(end.get(i)).norm()))
            > LINEAR) {
      return end;
    }

    Tensor differences =
        earlier.stream()
            .map(step -> change.minus(step.change()).reshape(1, -1))
            .reduce((above, below) -> above.concat(0, below))
            .orElseThrow();
    Tensor weights =
        algebra.contract("n, nk -> k", change, algebra.pseudoInverse(differences, CUTOFF));
    double rest =
        1 - IntStream.range(0, earlier.size()).mapToDouble(k -> weights.get(k).re()).sum();
    List<Tensor> guess =
        workers.map(
            places,
            i -> {
              Tensor mixed = end.get(i).times(rest);
              for (int k = 0; k < earlier.size(); k++) {
                mixed = mixed.plusMultiple(weights.get(k).re(), earlier.get(k).end().get(i));
              }
              return mixed.normalized();
            });
    return attracts(packing.pack(guess).minus(packing.pack(from)), change) ? guess : end;
  }

  /**
   * A mode that each step multiplies by λ has its fixed point 1 / (1 − λ) steps ahead, and dies
   * down if the real part of that exceeds a half. Plain steps would leave any other fixed point.
   */
  private static boolean attracts(Tensor way, Tensor step) {
    return step.inner(way).re() > 0.5 * step.inner(step).re();
  }

  private static Tensor inPhase(Tensor before, Tensor after) {
    Complex overlap = after.inner(before);
    return overlap.abs() == 0 ? after : after.times(overlap.times(1 / overlap.abs()));
  }
}
