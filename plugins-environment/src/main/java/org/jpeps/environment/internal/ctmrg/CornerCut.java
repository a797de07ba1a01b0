package org.jpeps.environment.internal.ctmrg;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jpeps.api.Workers;
import org.jpeps.api.decomposition.Projection;
import org.jpeps.api.decomposition.Request;
import org.jpeps.api.decomposition.TruncatedDecomposition;
import org.jpeps.api.environment.CornerPair;
import org.jpeps.api.environment.Cut;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;

/** A cut between enlarged corners. It is a function of their tensors and of the last projection. */
class CornerCut implements Cut, AutoCloseable {
  /** The four corners, clockwise. The cut lies between the first and the last. */
  enum Position {
    NORTH_WEST,
    NORTH_EAST,
    SOUTH_EAST,
    SOUTH_WEST
  }

  /** The corner and edge that end on the cut from the north, and those that do from the south. */
  record Outer(Tensor northCorner, Tensor northEdge, Tensor southEdge, Tensor southCorner) {}

  /** The tensors around a cut. */
  interface Tensors {
    Quadrant quadrant(Position position);

    Outer outer();
  }

  /** What a cut is computed with. */
  record Tools(TensorAlgebra algebra, TruncatedDecomposition decomposition, Workers workers) {}

  private final Tools tools;
  private final Scratch scratch;
  private final Tensors tensors;
  private final LastProjection last;
  private final Request request;
  private final boolean settled;
  private final Supplier<CornerPair> west = Suppliers.memoize(this::contractWest);
  private final Supplier<CornerPair> east = Suppliers.memoize(this::contractEast);

  /** The legs (bra, ket, χ) that make up the columns of each southern corner so far. */
  private final List<List<Leg>> southernColumns = new CopyOnWriteArrayList<>();

  CornerCut(Tensors tensors, LastProjection last, Request request, boolean settled, Tools tools) {
    this.tensors = tensors;
    this.last = last;
    this.request = request;
    this.settled = settled;
    this.tools = tools;
    this.scratch =
        (request.method() == Request.Method.SINGLE_PRECISION
                ? tools.algebra().rough()
                : tools.algebra())
            .scratch();
  }

  @Override
  public final CornerPair west() {
    return west.get();
  }

  @Override
  public final CornerPair east() {
    return east.get();
  }

  @Override
  public final CornerPair plain() {
    Outer outer = tensors.outer();
    return new CornerPair(
        tools.algebra().contract("ab, buUo -> (auU)o", outer.northCorner(), outer.northEdge()),
        tools.algebra().contract("idDa, ab -> (bdD)i", outer.southEdge(), outer.southCorner()));
  }

  @Override
  public Projection oblique(CornerPair... factors) {
    checkArgument(factors.length > 0, "oblique projectors need a pair of matrices");
    List<Tensor> south = Stream.of(factors).map(CornerPair::south).toList();
    return tools
        .decomposition()
        .oblique(
            Stream.of(factors).map(CornerPair::north).toList(),
            south,
            columnsOf(south.get(south.size() - 1)),
            last.followed() && factors.length == 1 ? caughtUp(south.get(0)) : last.warmStart(),
            request);
  }

  /**
   * The warm start after moves without an SVD. The southern corner takes their last projector to
   * its own leading vectors.
   */
  private Optional<Tensor> caughtUp(Tensor south) {
    TensorAlgebra algebra = tools.algebra();
    Tensor projector = last.forSouth().orElseThrow();
    // Another move may have changed the dimension of the cut since.
    if (projector.dimension(1) != south.dimension(0)) {
      return last.warmStart();
    }
    Tensor leading =
        algebra.singularValuePower(algebra.multiply(projector, south.constant()), 0).conj();
    int rank = leading.dimension(0);
    return last.warmStart()
        .map(
            old -> {
              Tensor rows = old.fused(1, old.rank() - 1);
              if (rows.dimension(0) <= rank || rows.dimension(1) != leading.dimension(1)) {
                return old;
              }
              Tensor all = leading.concat(0, rows.slice(0, rank, rows.dimension(0)));
              return algebra.qr(all.transpose()).q().transpose().reshape(old.shape());
            });
  }

  /** It truncates nothing by itself, so the weight that the last SVD discarded still stands. */
  @Override
  public final Optional<Projection> biorthogonal(CornerPair thin) {
    return tools
        .decomposition()
        .biorthogonal(thin.north(), thin.south(), last.warmStart())
        .map(
            found ->
                new Projection(
                    found.forNorth(),
                    found.forSouth(),
                    found.values(),
                    last.discardedWeight(),
                    found.warmStart()));
  }

  @Override
  public final boolean isSettled() {
    return settled;
  }

  @Override
  public final Truncation truncation() {
    return request.truncation();
  }

  @Override
  public final Optional<Tensor> warmStart() {
    return last.warmStart();
  }

  @Override
  public final void close() {
    scratch.close();
  }

  /** Each corner has the layout that is cheapest to make. */
  CornerPair contractWest() {
    return inParallel(
        () -> enlarged(Position.NORTH_WEST, "(idD)(Rro)"),
        () -> southern(Position.SOUTH_WEST, "(orR)Ddi"));
  }

  final Tensor southern(Position position, String result) {
    Tensor corner = enlarged(position, result);
    southernColumns.add(corner.legs().subList(1, 4));
    return corner.fused(1, 3);
  }

  final List<Leg> columnsOf(Tensor matrix) {
    return southernColumns.stream()
        .filter(legs -> Leg.fused(legs).equals(matrix.leg(1)))
        .reduce((earlier, later) -> later)
        .orElse(List.of(matrix.leg(1)));
  }

  private CornerPair contractEast() {
    return inParallel(
        () -> enlarged(Position.NORTH_EAST, "(Ddi)(Rro)"),
        () -> southern(Position.SOUTH_EAST, "(Rro)Ddi"));
  }

  private Tensor enlarged(Position position, String result) {
    return tensors.quadrant(position).enlarged(result, scratch);
  }

  private CornerPair inParallel(Supplier<Tensor> north, Supplier<Tensor> south) {
    List<Tensor> both = tools.workers().map(List.of(north, south), Supplier::get);
    return new CornerPair(both.get(0), both.get(1));
  }
}
