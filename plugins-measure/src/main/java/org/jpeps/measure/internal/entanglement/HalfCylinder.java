package org.jpeps.measure.internal.entanglement;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.tensor.Arnoldi;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** The fixed points of the transfer matrix of a cylinder that is periodic along y. */
record HalfCylinder(Environment environment, int width, TensorAlgebra algebra, Arnoldi arnoldi) {
  /** The operations for one column up to which a fixed point is made exact. */
  private static final double AFFORDABLE = 5e9;

  private static final double TOLERANCE = 1e-13;

  /**
   * One half as a matrix (kets, bras) on the links of the cut, the northern ones slowest.
   *
   * @param exact whether it is the cylinder's own fixed point, and not a ring of the plane's edges
   */
  record FixedPoint(Tensor matrix, boolean exact) {}

  /** The half on one side of the cut, which lies east of the first site. */
  FixedPoint on(Direction side) {
    double pairs = Math.pow(environment.state().largestDimension(), 2);
    return Optional.of(side)
        .filter(any -> 2 * width * Math.pow(pairs, width + 4) <= AFFORDABLE)
        .map(
            any ->
                arnoldi.dominant(
                    vector -> pastPeriod(vector, facing(side), side.opposite()),
                    ringVector(side),
                    TOLERANCE))
        .filter(Arnoldi.Vector::converged)
        .map(found -> new FixedPoint(asMatrix(found.vector(), side), true))
        .orElseGet(() -> new FixedPoint(ring(side), false));
  }

  /** Its approximation by a ring of the plane's edges. */
  Tensor ring(Direction side) {
    return asMatrix(ringVector(side), side);
  }

  private Tensor ringVector(Direction side) {
    List<Tensor> edges = edges(side);
    return algebra
        .contract(
            "axb, bya -> (xy)",
            chain(edges.subList(0, width / 2)),
            chain(edges.subList(width / 2, width)))
        .normalized();
  }

  private Tensor asMatrix(Tensor vector, Direction side) {
    int[] shape =
        edges(side).stream()
            .flatMapToInt(edge -> IntStream.of(edge.dimension(1), edge.dimension(2)))
            .toArray();
    int[] ketsFirst =
        IntStream.range(0, 2 * width).map(i -> i < width ? 2 * i : 2 * (i - width) + 1).toArray();
    return vector.reshape(shape).permute(ketsFirst).fused(width, width);
  }

  private List<Tensor> edges(Direction side) {
    return column(facing(side)).stream().map(site -> edge(site, side)).toList();
  }

  /** The top of the column that faces one half from across the cut. */
  private int facing(Direction side) {
    return side == Direction.WEST ? environment.state().cell().neighbour(0, Direction.EAST) : 0;
  }

  private List<Integer> column(int top) {
    return IntStream.range(0, width)
        .mapToObj(y -> environment.state().cell().walk(top, Direction.SOUTH, y))
        .toList();
  }

  /** With the indices (north, ket, bra, south). */
  private Tensor edge(int site, Direction side) {
    Frame frame = environment.frame(new Patch(site, Direction.SOUTH, 1, 1));
    return side == Direction.EAST
        ? frame.edge(0).dense()
        : frame.edge(2).dense().permute(3, 1, 2, 0);
  }

  private Tensor chain(List<Tensor> edges) {
    return edges.stream()
        .map(edge -> edge.fused(1, 2, 1))
        .reduce((above, below) -> algebra.contract("axm, myb -> a(xy)b", above, below))
        .orElseThrow();
  }

  private Tensor pastPeriod(Tensor vector, int first, Direction heading) {
    Tensor carried = vector;
    for (int top : environment.state().cell().line(first, heading)) {
      carried = pastColumn(carried, column(top), heading);
    }
    return carried;
  }

  /** Site by site. Each takes the slowest index of the vector, and puts its new one last. */
  private Tensor pastColumn(Tensor vector, List<Integer> sites, Direction heading) {
    List<Tensor> layers =
        sites.stream()
            .map(site -> environment.state().tensor(site).dense())
            .map(ket -> heading == Direction.EAST ? ket : ket.permute(0, 1, 4, 3, 2))
            .map(ket -> algebra.contract("suldr, sULDR -> (uU)(lL)(dD)(rR)", ket, ket.conj()))
            .toList();
    Tensor carried =
        algebra.contract(
            "lx, uldr -> ud(xr)", vector.reshape(layers.get(0).dimension(1), -1), layers.get(0));
    for (Tensor layer : layers.subList(1, width - 1)) {
      carried = algebra.contract("tulx, uldr -> td(xr)", split(carried, layer), layer);
    }
    Tensor last = layers.get(width - 1);
    return algebra.contract("tulx, ultr -> (xr)", split(carried, last), last);
  }

  private static Tensor split(Tensor carried, Tensor next) {
    return carried.reshape(carried.dimension(0), carried.dimension(1), next.dimension(1), -1);
  }
}
