package org.jpeps.api.environment;

import com.google.common.collect.Lists;
import com.google.common.collect.MapMaker;
import com.google.inject.Inject;
import com.google.inject.Singleton;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jpeps.api.NumericalException;
import org.jpeps.api.Workers;
import org.jpeps.api.state.Diagonal;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.Support;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Closes a {@link Frame} around kets and their bras, leaving physical indices open. The results
 * have the ket indices as rows, and trace 1.
 *
 * <p>With a state's own tensors this is a reduced density matrix. With the fixed parts of an update
 * for kets, it is the transpose of the norm matrix. Plugins get this class by injection.
 */
@Singleton
public final class Densities {
  private static final int LARGE_D = 4;

  private final TensorAlgebra algebra;
  private final Workers workers;

  /** A search's last look at an environment is also the first that measures it. */
  private final Map<Environment, Map<Pair, Tensor>> known = new MapMaker().weakKeys().makeMap();

  private final Map<Environment, Tensor> symmetricLinks = new MapMaker().weakKeys().makeMap();
  private final Map<Environment, SymmetricDensities.Plaquette> symmetricPlaquettes =
      new MapMaker().weakKeys().makeMap();

  /**
   * A tensor with the indices of a site tensor, rotated to the patch's heading.
   *
   * @param tensor the tensor
   * @param open the dimension left open; the rest of the first index runs faster and is traced
   * @param whole whether the fermion that makes an odd site's tensor even stays open too
   */
  public record Ket(Tensor tensor, int open, boolean whole) {
    /**
     * A site's tensor, of whose first index the physical part, or some of its sites, stays open.
     */
    public Ket(Tensor tensor, int open) {
      this(tensor, open, false);
    }

    /** A ket whose whole first index stays open. */
    public static Ket open(Tensor tensor) {
      return new Ket(tensor, tensor.dimension(0), true);
    }

    /** A ket that is only part of the background. */
    public static Ket traced(Tensor tensor) {
      return new Ket(tensor, 1);
    }

    private Tensor split(Direction heading) {
      Leg first = tensor.leg(0);
      return heading
          .orient(tensor)
          .split(0, whole ? List.of(first, Leg.plain(1)) : first.split(open));
    }
  }

  @Inject
  Densities(TensorAlgebra algebra, Workers workers) {
    this.algebra = algebra;
    this.workers = workers;
  }

  /** The same in the precision of {@link TensorAlgebra#rough}. */
  public Densities rough() {
    return new Densities(algebra.rough(), workers);
  }

  /** The reduced density matrices of several pairs, in their order. */
  public Map<Pair, Tensor> of(Environment environment, List<? extends Pair> pairs) {
    return on(environment, List.<Pair>copyOf(pairs));
  }

  /** Likewise of pairs and of groups of sites in two or more tensors. */
  public <S extends Support> Map<S, Tensor> on(Environment environment, Collection<S> supports) {
    Function<S, Tensor> matrix =
        support ->
            support instanceof Pair pair
                ? of(environment, pair)
                : unitTrace(
                        new PatchContraction(algebra, workers)
                            .density(environment, (SiteGroup) support))
                    .dense();
    // A large plaquette keeps the threads busy by itself, and two at once would double the memory.
    boolean large =
        environment.state().largestDimension() >= LARGE_D
            && !environment.state().tensor(0).hasCharges();
    boolean alike = Shortcuts.of(environment).hasSquareSymmetry();
    List<S> together =
        supports.stream()
            .filter(
                support ->
                    alike ? !(support instanceof Pair) : !large || !(support instanceof Diagonal))
            .toList();
    List<Tensor> matrices = workers.map(together, matrix);
    Map<S, Tensor> densities = new LinkedHashMap<>();
    for (S support : supports) {
      int place = together.indexOf(support);
      densities.put(support, place < 0 ? matrix.apply(support) : matrices.get(place));
    }
    return densities;
  }

  /** For estimates of memory: the elements of the largest tensor that a group's matrix needs. */
  public static double largestTensor(SiteGroup group, int chi, int bondDimension) {
    int rows = Math.min(group.width(), group.height());
    int open = group.offsets().size() == 2 ? 1 : 2;
    return Math.pow(chi * Math.pow(bondDimension, rows) * Math.pow(group.dimension(), open), 2);
  }

  /**
   * The reduced density matrix of two tensors, the pair's first slower. Like operators, it is
   * always dense.
   */
  public Tensor of(Environment environment, Pair pair) {
    Map<Pair, Tensor> own = known.computeIfAbsent(environment, any -> new ConcurrentHashMap<>());
    Tensor matrix = Optional.ofNullable(own.get(pair)).orElseGet(() -> closed(environment, pair));
    // A derivative's tape is large.
    if (!matrix.varies()) {
      own.put(pair, matrix);
    }
    return matrix;
  }

  private Tensor closed(Environment environment, Pair pair) {
    Ipeps state = environment.state();

    Shortcuts shortcuts = Shortcuts.of(environment);
    if (shortcuts.hasSquareSymmetry()) {
      if (pair instanceof Diagonal) {
        return rotated(environment, pair, symmetricPlaquette(environment).diagonal());
      }
      return rotated(
          environment,
          pair,
          once(
              symmetricLinks,
              environment,
              () -> new SymmetricDensities(environment, algebra).link()));
    }
    if (pair instanceof Diagonal
        && pair.site() > 0
        && state.ancilla() == 1
        && !shortcuts.sublatticeRotations().isEmpty()) {
      List<Tensor> rotations = shortcuts.sublatticeRotations();
      Pair first = new Diagonal(0, pair.heading());
      return conjugated(
          of(environment, first),
          rotations
              .get(pair.site())
              .kron(
                  algebra.multiply(
                      rotations.get(pair.other(state.cell())),
                      rotations.get(first.other(state.cell())).adjoint())));
    }
    Patch patch = Patch.around(pair);
    Frame frame = environment.frame(patch);
    Ket first = new Ket(state.tensor(pair.site(), pair.heading()), state.physicalDimension());
    Ket second = new Ket(state.tensor(pair.other(state.cell()), pair.heading()), first.open());
    if (pair instanceof Link) {
      return link(frame, first, second).dense();
    }
    Ket ahead = Ket.traced(state.tensor(patch.siteAt(state.cell(), 1, 0), pair.heading()));
    Ket beside = Ket.traced(state.tensor(patch.siteAt(state.cell(), 0, 1), pair.heading()));
    return plaquette(frame, List.of(first, ahead, second, beside)).dense();
  }

  /** A pair's matrix, from that of a pair of first tensors. */
  Tensor rotated(Environment environment, Pair pair, Tensor ofFirstTensors) {
    List<Tensor> rotations = Shortcuts.of(environment).sublatticeRotations();
    return rotations.isEmpty()
        ? ofFirstTensors
        : conjugated(
            ofFirstTensors,
            rotations.get(pair.site()).kron(rotations.get(pair.other(environment.state().cell()))));
  }

  SymmetricDensities.Plaquette symmetricPlaquette(Environment environment) {
    return once(
        symmetricPlaquettes,
        environment,
        () -> new SymmetricDensities(environment, algebra).plaquette());
  }

  boolean knowsPlaquette(Environment environment) {
    return symmetricPlaquettes.containsKey(environment);
  }

  static <T> T once(Map<Environment, T> kept, Environment environment, Supplier<T> work) {
    T value = Optional.ofNullable(kept.get(environment)).orElseGet(work);
    // A derivative's tape is large.
    if (!environment.state().tensor(0).varies()) {
      kept.put(environment, value);
    }
    return value;
  }

  private Tensor conjugated(Tensor matrix, Tensor rotation) {
    return algebra.contract("is, st, tj -> ij", rotation, matrix, rotation.adjoint()).overTrace();
  }

  /** The matrix of two neighbours in a frame of six edges. */
  public Tensor link(Frame frame, Ket west, Ket east) {
    List<Tensor> halves =
        workers.map(
            List.of(0, 3),
            north ->
                half(
                    frame,
                    north,
                    north == 0 ? west.split(Direction.EAST) : east.split(Direction.WEST)));
    return unitTrace(algebra.contract("oirRsS, iorRtT -> (st)(ST)", halves.get(0), halves.get(1)));
  }

  /** The matrix of four kets, clockwise from the north-west, in a frame of eight edges. */
  public Tensor plaquette(Frame frame, List<Ket> clockwise) {
    List<Direction> rotations =
        List.of(Direction.EAST, Direction.SOUTH, Direction.WEST, Direction.NORTH);
    try (Scratch scratch = algebra.scratch()) {
      List<Tensor> quarters =
          workers.map(
              List.of(0, 1, 2, 3),
              i -> quarter(scratch, frame, 2 * i, clockwise.get(i).split(rotations.get(i))));
      return unitTrace(
          algebra.contract(
              "asSb, btTc, cvVd, dwWa -> (stvw)(STVW)", quarters.toArray(Tensor[]::new)));
    }
  }

  /**
   * Carries a west edge past one column, between a north and a south edge, which gives a west edge
   * for the next site. {@code ket} and {@code bra} are site tensors, and differ where an operator
   * is inserted; the bra is conjugated here. Either the edge or the ket may have a {@link
   * Blocks#linked link} for a further, first index, which the result then has too.
   */
  public Tensor pastColumn(Tensor west, Tensor north, Tensor south, Tensor ket, Tensor bra) {
    String diagram =
        west.rank() > 4
            ? "kalLb, buUo, suldr, sULDR, idDa -> kirRo"
            : ket.rank() > 5
                ? "alLb, buUo, ksuldr, sULDR, idDa -> kirRo"
                : "alLb, buUo, suldr, sULDR, idDa -> irRo";
    return algebra.contractLayers(diagram, west, north, ket, bra.conj(), south);
  }

  /**
   * A site's tensor after an operator (link, out, in) on its physical index, with the link first.
   */
  public Tensor acted(Tensor ket, Tensor linked) {
    return algebra.contract(
        "kSs, sxuldr -> k(Sx)uldr", linked, ket.split(0, ket.leg(0).split(linked.dimension(2))));
  }

  /**
   * Likewise past a column of up to three kets, north first. The end has the indices (south, ket,
   * bra, …, north).
   */
  public Tensor pastColumn(Tensor west, Tensor north, Tensor south, List<Tensor> kets) {
    Tensor end =
        new PatchContraction(algebra, workers)
            .past(
                west.split(0, List.of(Leg.plain(1), west.leg(0))),
                north,
                south,
                Lists.transform(kets, ket -> Ket.traced(ket).split(Direction.EAST)));
    return end.fused(IntStream.range(1, end.rank()).map(axis -> axis == 1 ? 2 : 1).toArray());
  }

  /**
   * The west half of a link, with the physical indices open.
   *
   * <pre>
   *   ┌─ b ─ N ─ o
   *   │     u U
   *   W ─lL─ A,A* ─ r R
   *   │     d D
   *   └─ a ─ S ─ i
   * </pre>
   */
  private Tensor half(Frame frame, int north, Tensor ket) {
    // The first index is sliced, and so enters first. A plaquette's wide link is best left for
    // last.
    boolean southFirst = frame.edge(north).dimension(3) >= 2 * frame.edge(north - 2).dimension(0);
    Tensor half =
        algebra.contractLayers(
            "alLb, buUo, idDa, sxuldr, SxULDR -> " + (southFirst ? "iorRsS" : "oirRsS"),
            frame.edge(north - 1),
            frame.edge(north),
            frame.edge(north - 2),
            ket,
            ket.conj());
    return southFirst ? half.permute(1, 0, 2, 3, 4, 5) : half;
  }

  /** As {@link #half}, without the south edge. */
  private static Tensor quarter(Scratch scratch, Frame frame, int north, Tensor ket) {
    return scratch.contract(
        "alLb, buUo, sxuldr, SxULDR -> (adD)sS(orR)",
        frame.edge(north - 1),
        frame.edge(north),
        ket,
        ket.conj());
  }

  static Tensor unitTrace(Tensor network) {
    Tensor matrix = Bras.density(network);
    Complex trace = matrix.trace();
    if (trace.abs() == 0 || !Double.isFinite(trace.abs())) {
      throw new NumericalException("the state's norm in its environment is " + trace.abs());
    }
    return matrix.overTrace();
  }
}
