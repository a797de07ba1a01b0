package org.jpeps.measure.internal.spectra;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.NumericalException;
import org.jpeps.api.environment.CornerNetwork;
import org.jpeps.api.environment.CornerNetwork.Piece;
import org.jpeps.api.environment.CornerNetwork.Renewal;
import org.jpeps.api.environment.CornerNetwork.Role;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Linearisable;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Offset;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Pushforward;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * How a {@link CornerNetwork} changes when every ket, or every bra, is disturbed with the phase of
 * a plane wave.
 */
final class LinearResponse {
  private static final int MOST_SWEEPS = 2000;

  static final double TOLERANCE = 1e-8;

  /** A larger mismatch shows in the fourth digit. */
  private static final double UNSETTLED = 1e-4;

  private final CornerNetwork network;
  private final TensorAlgebra algebra;
  private final RenewalTape tape;

  /** What makes each renewal equal its result, over the number of that result's renewals. */
  private final Map<Renewal, Complex> factors;

  private final ListMultimap<Piece, Renewal> byResult;

  /** The change of each piece, with the phase that it has at the origin. */
  record Wave(WaveVector q, Map<Piece, Tensor> changes, boolean converged) {

    Optional<Tensor> at(Piece piece, Offset offset) {
      Complex phase = q.phase(offset.dx(), offset.dy());
      return Optional.ofNullable(changes.get(piece))
          .map(change -> phase.equals(Complex.of(1)) ? change : change.times(phase));
    }
  }

  LinearResponse(CornerNetwork network, TensorAlgebra algebra) {
    if (Double.isInfinite(network.mismatch())) {
      throw new NumericalException(
          "the environment's shapes change with every sweep, so it has no response");
    }
    this.network = network;
    this.algebra = algebra;
    this.tape = RenewalTape.of(network, false, algebra);
    this.byResult = Multimaps.index(network.renewals(), Renewal::result);
    this.factors =
        Maps.toMap(
            network.renewals(),
            renewal ->
                network
                    .get(renewal.result())
                    .inner(tape.of(renewal))
                    .inverse()
                    .times(1.0 / byResult.get(renewal.result()).size()));
  }

  /**
   * What makes the networks of a scheme.
   *
   * @throws BadInputException for the key of a measurement, if the scheme has none
   */
  static Function<Environment, CornerNetwork> networksOf(EnvironmentScheme scheme, String key) {
    return scheme.require(Linearisable.class, key, "this measurement")::linearised;
  }

  CornerNetwork network() {
    return network;
  }

  TensorAlgebra algebra() {
    return algebra;
  }

  Complex factor(Renewal renewal) {
    return requireNonNull(factors.get(renewal));
  }

  /** The share of each renewal in its result. */
  int renewalsOf(Piece result) {
    return byResult.get(result).size();
  }

  static boolean standsStill(CornerNetwork network) {
    return network.mismatch() < UNSETTLED;
  }

  /** A doubt about some values, unless they all converged in a network that stands still. */
  Findings doubted(Findings found, String what, boolean converged) {
    return converged && standsStill(network)
        ? found
        : found.withDoubt(
            Doubt.of(
                Doubt.UNCONVERGED,
                "%s did not converge: %s. Try another environment.chi",
                what,
                converged
                    ? String.format(
                        Locale.ROOT,
                        "the environment's tensors still move by %.1e",
                        network.mismatch())
                    : "a disturbance does not die away"));
  }

  /** The result of a renewal, with its derivative. */
  Tensor made(Renewal renewal) {
    return tape.of(renewal);
  }

  /** The derivative of a renewal along a wave. */
  Pushforward derivative(Renewal renewal, Wave wave) {
    Map<Tensor, Tensor> changes = new HashMap<>();
    renewal
        .pieces()
        .forEach(
            piece ->
                wave.at(piece, new Offset(0, 0))
                    .ifPresent(change -> changes.put(tape.of(piece), change)));
    return new Pushforward(changes, algebra);
  }

  /**
   * The wave that follows from a change (disturbance, physical, north, west, south, east) of each
   * site's tensor. What only rescales a corner or an edge is left out: it cancels in any
   * expectation value, and would never die away.
   *
   * @param role the kets or the bras
   */
  Wave to(Role role, List<Tensor> bySite, WaveVector q) {
    Map<Piece, Tensor> changes = fromEverySide(role, bySite);
    // No edge depends on a corner.
    boolean edges = settle(Role.EDGE, changes, q);
    return new Wave(q, changes, settle(Role.CORNER, changes, q) && edges);
  }

  /** Likewise, if the changes of the sites and of the edges are known. */
  Wave withCorners(Map<Piece, Tensor> known, WaveVector q) {
    Map<Piece, Tensor> changes = new HashMap<>(known);
    return new Wave(q, changes, settle(Role.CORNER, changes, q));
  }

  /** What some changes do to each edge in one step, without its phase. */
  Map<Piece, Tensor> passedOnToEdges(Map<Piece, Tensor> changes) {
    return Maps.toMap(
        Sets.filter(byResult.keySet(), piece -> piece.role() == Role.EDGE),
        piece -> passedOn(piece, changes, new WaveVector(0, 0)).orElseThrow());
  }

  static Map<Piece, Tensor> fromEverySide(Role role, List<Tensor> bySite) {
    Map<Piece, Tensor> changes = new HashMap<>();
    for (int site = 0; site < bySite.size(); site++) {
      for (Direction side : Direction.values()) {
        changes.put(
            new Piece(role, site, side),
            bySite
                .get(site)
                .permute(
                    0,
                    1,
                    1 + side.left().axis(),
                    1 + side.opposite().axis(),
                    1 + side.right().axis(),
                    1 + side.axis()));
      }
    }
    return changes;
  }

  private boolean settle(Role role, Map<Piece, Tensor> changes, WaveVector q) {
    Map<Piece, Tensor> sources =
        Maps.toMap(
            Sets.filter(byResult.keySet(), piece -> piece.role() == role),
            piece -> passedOn(piece, changes, q).orElseThrow());
    Map<Piece, Tensor> own = new HashMap<>(sources);
    double size = sources.values().stream().mapToDouble(Tensor::norm).max().orElseThrow();
    double moved = size;
    for (int sweep = 0;
        sweep < MOST_SWEEPS && moved > TOLERANCE * size && moved < size / TOLERANCE;
        sweep++) {
      moved = 0;
      for (Map.Entry<Piece, Tensor> source : sources.entrySet()) {
        Tensor next = passedOn(source.getKey(), own, q).orElseThrow().plus(source.getValue());
        moved = Math.max(moved, next.minus(requireNonNull(own.put(source.getKey(), next))).norm());
      }
    }
    changes.putAll(own);
    return moved <= TOLERANCE * size;
  }

  /** What some changes do to a result in one step. */
  private Optional<Tensor> passedOn(Piece result, Map<Piece, Tensor> changes, WaveVector q) {
    Wave wave = new Wave(q, changes, true);
    Tensor own = network.get(result);
    String legs = letters(own);
    return byResult.get(result).stream()
        .flatMap(
            renewal ->
                derivative(renewal, wave).of(made(renewal)).stream()
                    .map(
                        change ->
                            change.times(
                                factor(renewal)
                                    .times(
                                        q.phase(
                                            -renewal.heading().dx(), -renewal.heading().dy())))))
        .reduce(Tensor::plus)
        .map(
            change ->
                change.minus(
                    algebra.contract(
                        "y, %s -> y%1$s".formatted(legs), along(change, gauge(result)), own)));
  }

  /** The tensor whose sum against a piece is 1, and against its changes 0. */
  Tensor gauge(Piece piece) {
    Tensor own = network.get(piece);
    return Bras.closing(own, IntStream.range(0, own.rank()).toArray());
  }

  /** For each disturbance, the sum of a change against a tensor. */
  Tensor along(Tensor change, Tensor cotangent) {
    return algebra.contract("y%s, %1$s -> y".formatted(letters(cotangent)), change, cotangent);
  }

  private static String letters(Tensor tensor) {
    return "abcde".substring(0, tensor.rank());
  }
}
