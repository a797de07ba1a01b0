package org.jpeps.measure.internal.correlation;

import com.google.common.collect.Lists;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jpeps.api.decomposition.Request;
import org.jpeps.api.decomposition.TruncatedDecomposition;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Offset;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Qr;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;

/**
 * Two operators at any offset, in opposite corners of a rectangle. Its west edges are a finite MPS,
 * which absorbs one column after another and is truncated from north to south (the zip-up of
 * Stoudenmire and White, New J. Phys. 12, 055026 (2010)).
 *
 * <pre>
 *   ┌─ T ─ T ─ T ─┐
 *   T  A ═ a ═ a  T      ═ carries the link between the operators too
 *   T  a ─ a ─ B  T
 *   └─ T ─ T ─ T ─┘
 * </pre>
 *
 * Each site costs χ³D⁶.
 *
 * @param rank the most that the links of that MPS keep
 */
public record DistantPairs(Environment environment, int sitesPerTensor, int rank, Tools tools) {
  private static final double CUTOFF = 1e-12;

  /** What it works with. */
  public record Tools(
      Densities densities, TruncatedDecomposition decomposition, TensorAlgebra algebra) {
    @Inject
    public Tools {}
  }

  /** A number that may lie beyond the range of a double. */
  private record Scaled(Complex mantissa, double logFactor) {}

  /** The expectation value of an operator on two sites of different tensors. */
  public Complex expectation(PlacedTerm term) {
    Ipeps state = environment.state();
    Offset step = term.group().offsets().get(1).tensor();
    Direction east =
        Collections.max(
            List.of(Direction.values()), Comparator.comparingInt(side -> along(step, side)));
    int across = along(step, east.right());
    Patch patch =
        new Patch(
            state.cell().walk(term.group().site(), east.right(), Math.min(0, across)),
            east,
            along(step, east) + 1,
            Math.abs(across) + 1);
    List<List<Tensor>> plain = new ArrayList<>();
    for (int x = 0; x < patch.width(); x++) {
      int column = x;
      plain.add(
          IntStream.range(0, patch.height())
              .mapToObj(y -> state.tensor(patch.siteAt(state.cell(), column, y), east))
              .toList());
    }
    Frame frame = environment.frame(patch);
    Scaled top = contracted(frame, acted(plain, term, east, across), plain);
    Scaled bottom = contracted(frame, plain, plain);
    return top.mantissa()
        .times(bottom.mantissa().inverse())
        .times(Math.exp(top.logFactor() - bottom.logFactor()));
  }

  private static int along(Offset step, Direction side) {
    return step.dx() * side.dx() + step.dy() * side.dy();
  }

  /** The kets with the operator, whose link runs along the first site's row and the last column. */
  private List<List<Tensor>> acted(
      List<List<Tensor>> plain, PlacedTerm term, Direction east, int across) {
    int last = plain.size() - 1;
    Direction south = east.right();
    List<Offset> path = new ArrayList<>();
    IntStream.rangeClosed(0, last).forEach(x -> path.add(new Offset(x, 0)));
    IntStream.rangeClosed(1, Math.abs(across))
        .forEach(y -> path.add(new Offset(last, Integer.signum(across) * y)));
    List<Tensor> factors =
        term.on(environment.state().physicalLeg().split(term.group().dimension()).get(0))
            .factors(
                Lists.transform(
                    path,
                    at ->
                        new Offset(
                            at.dx() * east.dx() + at.dy() * south.dx(),
                            at.dx() * east.dy() + at.dy() * south.dy())),
                sitesPerTensor,
                tools.algebra());
    List<List<Tensor>> kets = plain.stream().<List<Tensor>>map(ArrayList::new).toList();
    for (int i = 0; i < path.size(); i++) {
      List<Tensor> column = kets.get(path.get(i).dx());
      int y = path.get(i).dy() - Math.min(0, across);
      char behind = i == 0 ? 'x' : i <= last ? 'l' : across > 0 ? 'u' : 'd';
      char ahead = i == path.size() - 1 ? 'x' : i < last ? 'r' : across > 0 ? 'd' : 'u';
      String result =
          "(Sx)(u)(l)(d)(r)".replace("" + behind, behind + "a").replace("" + ahead, ahead + "b");
      Tensor ket = column.get(y);
      column.set(
          y,
          tools
              .algebra()
              .contract(
                  "aSsb, sxuldr -> " + result,
                  factors.get(i),
                  ket.split(0, ket.leg(0).split(factors.get(i).dimension(2)))));
    }
    return kets;
  }

  private Scaled contracted(Frame frame, List<List<Tensor>> kets, List<List<Tensor>> bras) {
    int width = kets.size();
    int height = kets.get(0).size();
    List<Tensor> west =
        IntStream.range(0, height)
            .mapToObj(y -> frame.edge(-1 - y))
            .collect(Collectors.toCollection(ArrayList::new));
    double logFactor = 0;
    for (int x = 0; x < width; x++) {
      centreOnTop(west);
      double norm = west.get(0).norm();
      if (norm == 0) {
        return new Scaled(Complex.of(0), 0);
      }
      logFactor += Math.log(norm);
      west.set(0, west.get(0).normalized());
      Tensor north = frame.edge(x);
      for (int y = 0; y < height - 1; y++) {
        north = zipped(west, y, north, kets.get(x).get(y), bras.get(x).get(y));
      }
      int y = height - 1;
      west.set(
          y,
          tools
              .densities()
              .pastColumn(
                  west.get(y),
                  north,
                  frame.edge(-1 - height - x),
                  kets.get(x).get(y),
                  bras.get(x).get(y)));
    }
    Tensor joined = tools.algebra().contract("alLb, blLc -> ac", west.get(0), frame.edge(width));
    for (int y = 1; y < height; y++) {
      joined =
          tools
              .algebra()
              .contract("alLb, bc, clLd -> ad", west.get(y), joined, frame.edge(width + y));
    }
    return new Scaled(
        tools.algebra().contract("ab, ab ->", joined, Bras.tracing(joined.leg(0))).get(),
        logFactor);
  }

  /** Makes all tensors below the first isometries, so that a truncation sees their weights. */
  private void centreOnTop(List<Tensor> west) {
    for (int y = west.size() - 1; y > 0; y--) {
      Qr qr = tools.algebra().qr(west.get(y).fused(3, 1));
      west.set(y, qr.q().split(0, west.get(y).legs().subList(0, 3)));
      west.set(y - 1, tools.algebra().contract("xa, alLb -> xlLb", qr.r(), west.get(y - 1)));
    }
  }

  /**
   * Absorbs one site into its row of the MPS, and gives what is left for the next as a north edge.
   */
  private Tensor zipped(List<Tensor> west, int y, Tensor north, Tensor ket, Tensor bra) {
    Tensor quadrant =
        tools
            .algebra()
            .contract("alLb, buUo, suldr, sULDR -> rRoadD", west.get(y), north, ket, bra.conj());
    Tensor matrix = quadrant.fused(3, 3);
    Request leading =
        new Request(
            new Truncation(rank, CUTOFF, 0),
            OptionalInt.empty(),
            1e-2,
            CUTOFF,
            Request.Method.ITERATION);
    Tensor rows =
        tools
            .decomposition()
            .images(
                Blocks.identity(matrix.leg(0).dual()),
                matrix,
                quadrant.legs().subList(3, 6),
                leading)
            .south();
    Tensor isometry = tools.algebra().qr(rows.transpose()).q();
    west.set(y, isometry.split(0, quadrant.legs().subList(0, 3)).permute(3, 0, 1, 2));
    return tools
        .algebra()
        .multiply(isometry.adjoint(), matrix)
        .split(1, quadrant.legs().subList(3, 6))
        .permute(1, 2, 3, 0);
  }
}
