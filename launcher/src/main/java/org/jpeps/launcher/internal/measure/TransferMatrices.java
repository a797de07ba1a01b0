package org.jpeps.launcher.internal.measure;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Arnoldi;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.launcher.Result;
import org.jspecify.annotations.Nullable;

/**
 * The spectrum of the map that carries a west edge along a row. The row's own tensors are part of
 * it: the edges above and below alone would miss correlations that run along decoupled chains.
 */
public final class TransferMatrices {
  private static final int VALUES = 4;
  private static final double TOLERANCE = 1e-6;

  /** A second eigenvalue this small is rounding, and this close to the first, equal to it. */
  private static final double ROUNDING = 1e-12;

  private final Densities densities;
  private final Arnoldi arnoldi;
  private final Workers workers;

  private record Line(int site, Direction heading) {}

  @Inject
  TransferMatrices(Densities densities, Arnoldi arnoldi, Workers workers) {
    this.densities = densities;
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
    List<Integer> sites = cell.line(line.site(), heading);
    List<Frame> frames =
        sites.stream().map(site -> environment.frame(new Patch(site, heading, 1, 1))).toList();
    UnaryOperator<Tensor> period =
        west -> {
          Tensor carried = west;
          for (int x = 0; x < sites.size(); x++) {
            Tensor ket = environment.state().tensor(sites.get(x), heading);
            carried =
                densities.pastColumn(
                    carried, frames.get(x).edge(0), frames.get(x).edge(2), ket, ket);
          }
          return carried;
        };
    Arnoldi.Values found =
        arnoldi.leading(period, frames.get(0).edge(3).shape(), VALUES, TOLERANCE);

    List<Double> spectrum =
        found.values().stream()
            .map(value -> value.abs() / found.values().get(0).abs())
            .map(ratio -> ratio < ROUNDING ? 0 : Math.pow(ratio, 1.0 / sites.size()))
            .toList();
    double second = spectrum.size() > 1 ? spectrum.get(1) : 0;
    Double length = second > 1 - ROUNDING ? null : Double.valueOf(-1 / Math.log(second));
    return new Result.TransferMatrix(
        axisName(heading), cell.label(line.site()), spectrum, length, found.converged());
  }
}
