package org.jpeps.api.tensor;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jpeps.api.Seed;
import org.jpeps.api.Workers;
import org.jpeps.api.internal.dense.DenseArray;
import org.jpeps.api.internal.dense.Shapes;

/**
 * The leading eigenvalues, or the dominant vector, of a linear map too large to write down. Plugins
 * get it by injection.
 */
public final class Arnoldi {
  private static final int MAX_BASIS = 240;
  private static final int COSTLY = 20_000;
  private static final int RESTART_AFTER = 20;
  private static final int MAX_RESTARTS = 10;

  private final TensorAlgebra algebra;
  private final Workers workers;
  private final Seed seed;

  /**
   * Eigenvalues with their evidence.
   *
   * @param values largest magnitude first
   * @param converged whether they had stopped changing
   */
  public record Values(List<Complex> values, boolean converged) {}

  /**
   * An eigenvector with its evidence.
   *
   * @param vector the best that was found
   * @param converged whether its residual met the tolerance
   */
  public record Vector(Tensor vector, boolean converged) {}

  @Inject
  Arnoldi(TensorAlgebra algebra, Workers workers, Seed seed) {
    this.workers = workers;
    this.algebra = algebra;
    this.seed = seed;
  }

  /**
   * The {@code count} eigenvalues of largest magnitude, or all if there are fewer. They come with
   * their multiplicities, because a block of {@code count} vectors is iterated.
   *
   * @param map takes a tensor of the given shape to another, and is called in parallel
   * @param tolerance the change, relative to the largest value, that counts as none
   */
  public Values leading(UnaryOperator<Tensor> map, int[] shape, int count, double tolerance) {
    RandomGenerator random = seed.stream("arnoldi");
    int dimension = Shapes.doubles(shape, false);
    return leading(
        map,
        shape,
        Tensor.random(random, false, Math.min(count, dimension), dimension),
        count,
        tolerance,
        random);
  }

  /**
   * Likewise from the caller's own dense vectors, which must be independent and at least {@code
   * count}. A value comes as often as they have independent parts in its space.
   */
  public Values leading(
      UnaryOperator<Tensor> map, List<Tensor> starts, int count, double tolerance) {
    return leading(
        map,
        starts.get(0).shape(),
        stacked(Lists.transform(starts, start -> start.reshape(1, -1))),
        count,
        tolerance,
        seed.stream("arnoldi"));
  }

  private Values leading(
      UnaryOperator<Tensor> map,
      int[] shape,
      Tensor start,
      int count,
      double tolerance,
      RandomGenerator random) {
    int dimension = start.dimension(1);
    int width = start.dimension(0);
    List<Tensor> blocks = new ArrayList<>();
    Tensor block = orthonormalRows(start);
    Tensor projected = null;
    Tensor below = null;
    List<Complex> before = List.of();
    while (true) {
      blocks.add(block);
      Tensor images = applied(map, block, shape);
      Tensor column = stacked(blocks.stream().map(known -> overlap(known, images)).toList());
      projected =
          projected == null || below == null
              ? column
              : projected.concat(0, below).concat(1, column);
      int size = projected.dimension(0);
      boolean exhausted = size == dimension;
      // Not after every block of a small map, whose eigenproblem soon costs more than it does.
      if (exhausted || blocks.size() % (dimension > COSTLY ? 1 : 3) == 0) {
        List<Complex> values =
            List.copyOf(algebra.eigenvalues(projected).subList(0, Math.min(count, width)));
        boolean converged = exhausted || agree(before, values, tolerance);
        if (converged || size >= MAX_BASIS) {
          return new Values(values, converged);
        }
        before = values;
      }
      Tensor next =
          extension(blocks, images.slice(0, 0, Math.min(width, dimension - size)), random);
      int earlier = size - block.dimension(0);
      below =
          earlier == 0
              ? overlap(next, images)
              : Tensor.zeros(next.dimension(0), earlier).concat(1, overlap(next, images));
      block = next;
    }
  }

  /**
   * Likewise among the tensors with the legs and charge of a model, which must allow some entry.
   */
  public Values leading(UnaryOperator<Tensor> map, Tensor model, int count, double tolerance) {
    int[] flat = {model.storedSize()};
    return leading(
        vector -> {
          Tensor image = map.apply(model.like(vector.isComplex(), vector.values()));
          checkArgument(image.hasShapeOf(model), "the map takes %s to %s", model, image);
          return new Tensor(new DenseArray(flat, image.isComplex(), image.values()));
        },
        flat,
        count,
        tolerance);
  }

  /**
   * The eigenvector whose eigenvalue is largest in magnitude, with norm 1 and any phase. It is real
   * if the start and the map are.
   *
   * @param map takes a tensor of the start's shape to another
   * @param tolerance the residual to reach, relative to the eigenvalue
   */
  public Vector dominant(UnaryOperator<Tensor> map, Tensor start, double tolerance) {
    Vector found = new Vector(start.normalized(), false);
    for (int restart = 0; restart < MAX_RESTARTS && !found.converged(); restart++) {
      found = cycle(map, found.vector(), tolerance);
    }
    return found;
  }

  private Vector cycle(UnaryOperator<Tensor> map, Tensor start, double tolerance) {
    List<Tensor> basis = new ArrayList<>(List.of(start));
    double[] hessenberg = new double[2 * RESTART_AFTER * RESTART_AFTER];
    for (int size = 1; ; size++) {
      Tensor next = map.apply(basis.get(size - 1));
      for (int i = 0; i < 2 * size; i++) {
        Complex part = basis.get(i % size).inner(next);
        next = next.minus(basis.get(i % size).times(part));
        hessenberg[2 * (i % size * RESTART_AFTER + size - 1)] += part.re();
        hessenberg[2 * (i % size * RESTART_AFTER + size - 1) + 1] += part.im();
      }
      Tensor small =
          Tensor.of(true, hessenberg, RESTART_AFTER, RESTART_AFTER)
              .slice(0, 0, size)
              .slice(1, 0, size);
      Complex value = algebra.eigenvalues(small).get(0);
      Tensor shifted = small.minus(Tensor.identity(size).times(value));
      Tensor ritz = algebra.svd(next.isComplex() ? shifted : shifted.realPart()).vh().conj();
      boolean converged =
          next.norm() * ritz.get(size - 1, size - 1).abs() <= tolerance * value.abs();
      if (converged || size == RESTART_AFTER) {
        Tensor vector = start.times(0);
        for (int i = 0; i < size; i++) {
          vector = vector.plus(basis.get(i).times(ritz.get(size - 1, i)));
        }
        return new Vector(vector.normalized(), converged);
      }
      hessenberg[2 * (size * RESTART_AFTER + size - 1)] = next.norm();
      basis.add(next.normalized());
    }
  }

  private Tensor applied(UnaryOperator<Tensor> map, Tensor rows, int[] shape) {
    return stacked(
        workers.map(
            IntStream.range(0, rows.dimension(0)).boxed().toList(),
            row -> map.apply(rows.slice(0, row, row + 1).reshape(shape)).reshape(1, -1)));
  }

  private static Tensor stacked(List<Tensor> parts) {
    return parts.stream().reduce((above, below) -> above.concat(0, below)).orElseThrow();
  }

  /** New rows orthogonal to all blocks. The noise supplies some where the map has run dry. */
  private Tensor extension(List<Tensor> blocks, Tensor candidates, RandomGenerator random) {
    Tensor noise = Tensor.random(random, false, candidates.shape()).normalized();
    Tensor rows =
        candidates.norm() == 0 ? noise : candidates.plus(noise.times(1e-14 * candidates.norm()));
    for (int pass = 0; pass < 2; pass++) {
      for (Tensor block : blocks) {
        rows = rows.minus(algebra.contract("ij, in -> jn", overlap(block, rows), block));
      }
      rows = orthonormalRows(rows);
    }
    return rows;
  }

  private Tensor overlap(Tensor basis, Tensor rows) {
    return algebra.contract("in, jn -> ij", basis, rows.conj()).conj();
  }

  private Tensor orthonormalRows(Tensor rows) {
    return algebra.lq(rows).q();
  }

  private static boolean agree(List<Complex> before, List<Complex> now, double tolerance) {
    return !before.isEmpty()
        && IntStream.range(0, now.size())
            .allMatch(
                i ->
                    Math.abs(now.get(i).abs() - before.get(i).abs())
                        <= tolerance * now.get(0).abs());
  }
}
