package org.jpeps.launcher.internal.measure;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Arnoldi;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.launcher.Result;
import org.jspecify.annotations.Nullable;

/**
 * The spectrum of the channel between the two half-planes that meet along a line of links.
 *
 * <pre>
 *   ┌─ a ─ N ─ b
 *   v     k K
 *   └─ c ─ S ─ d
 * </pre>
 */
public final class TransferMatrices {
  private static final int VALUES = 6;
  private static final double TOLERANCE = 1e-8;

  /** A second eigenvalue this small is rounding, and this close to the first, equal to it. */
  private static final double ROUNDING = 1e-12;

  private final TensorAlgebra algebra;
  private final Arnoldi arnoldi;
  private final Workers workers;

  private record Line(int site, Direction heading) {}

  @Inject
  TransferMatrices(TensorAlgebra algebra, Arnoldi arnoldi, Workers workers) {
    this.algebra = algebra;
    this.arnoldi = arnoldi;
    this.workers = workers;
  }

  /** The largest correlation length; null if any is infinite. */
  public static @Nullable Double largestLength(List<Result.TransferMatrix> matrices) {
    double largest = 0;
    for (Result.TransferMatrix matrix : matrices) {
      Double length = matrix.correlationLength();
      if (length == null) {
        return null;
      }
      largest = Math.max(largest, length);
    }
    return largest;
  }

  /** One spectrum for each different row and column. */
  public List<Result.TransferMatrix> of(Environment environment) {
    List<Line> lines = new ArrayList<>();
    for (Direction heading : List.of(Direction.EAST, Direction.SOUTH)) {
      for (List<Integer> row : environment.state().cell().columns(heading.right())) {
        lines.add(new Line(row.get(0), heading));
      }
    }
    return workers.map(lines, line -> along(environment, line));
  }

  static String axisName(Direction heading) {
    return heading == Direction.EAST ? "x" : "y";
  }

  private Result.TransferMatrix along(Environment environment, Line line) {
    UnitCell cell = environment.state().cell();
    Direction heading = line.heading();
    List<Tensor> north = new ArrayList<>();
    List<Tensor> south = new ArrayList<>();
    for (int site : cell.line(line.site(), heading)) {
      int above = cell.neighbour(site, heading.left());
      north.add(environment.frame(new Patch(site, heading, 1, 1)).edge(0));
      south.add(environment.frame(new Patch(above, heading, 1, 1)).edge(2));
    }
    int top = north.get(0).dimension(0);
    int bottom = south.get(0).dimension(3);
    UnaryOperator<Tensor> period =
        rows -> {
          Tensor vectors = rows.reshape(-1, top, bottom);
          for (int i = 0; i < north.size(); i++) {
            vectors =
                algebra.contract("vac, akKb, dkKc -> vbd", vectors, north.get(i), south.get(i));
          }
          return vectors.reshape(rows.shape());
        };
    Arnoldi.Values found = arnoldi.leading(period, top * bottom, VALUES, TOLERANCE);
    List<Double> spectrum =
        found.values().stream()
            .map(value -> value.abs() / found.values().get(0).abs())
            .map(ratio -> ratio < ROUNDING ? 0 : Math.pow(ratio, 1.0 / north.size()))
            .toList();
    double second = spectrum.size() > 1 ? spectrum.get(1) : 0;
    Double length = second > 1 - ROUNDING ? null : Double.valueOf(-1 / Math.log(second));
    return new Result.TransferMatrix(
        axisName(heading), cell.label(line.site()), spectrum, length, found.converged());
  }
}
