package org.jpeps.measure;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jpeps.api.environment.CornerNetwork.Piece;
import org.jpeps.api.environment.CornerNetwork.Renewal;
import org.jpeps.api.environment.CornerNetwork.Role;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * The states Σ exp(iq·r) |B at r⟩, in which one tensor is replaced; B runs over all entries of the
 * cell's tensors.
 *
 * <p>Their H is the second derivative of the energy, by kets and by bras. The corners and edges
 * change to second order too, but each such change counts only through the energy's derivative λ by
 * that tensor. So with the renewals f, H is the second derivative of e + λ·f along the two
 * first-order waves, and λ is found once for all q.
 */
final class TangentSpace {
  private static final double TOLERANCE = 1e-9;

  private final Response response;
  private final TensorAlgebra algebra;
  private final Ipeps state;
  private final List<Reading> readings = new ArrayList<>();
  private final Map<Piece, Tensor> adjoint = new HashMap<>();
  private final Map<Piece, Tensor> derivatives = new HashMap<>();
  private final boolean converged;

  /** The rows of the identity, cut into a change of each site's tensor. */
  private final List<Tensor> basis = new ArrayList<>();

  /**
   * A term of H less its mean, the identity in its place, and the inverse of the latter's value.
   */
  private record Reading(
      int site,
      List<Offset> tensors,
      List<Tensor> shifted,
      List<Tensor> identity,
      Tensor perNorm) {}

  /**
   * The matrices (bra, ket) of H less the ground state's energy, and of the norm, for each cell.
   */
  record Matrices(Tensor energy, Tensor norm, boolean converged) {}

  TangentSpace(Response response, Hamiltonian hamiltonian) {
    this.response = response;
    this.algebra = response.algebra();
    this.state = response.network().state();
    Tensor all = Tensor.identity(state.tensors().stream().mapToInt(Tensor::size).sum());
    int from = 0;
    for (Tensor tensor : state.tensors()) {
      basis.add(all.slice(1, from, from + tensor.size()).split(1, tensor.legs()));
      from += tensor.size();
    }
    hamiltonian
        .onPairs()
        .forEach(
            (pair, matrix) ->
                readings.add(
                    reading(
                        new PlacedTerm(
                            "",
                            new SiteGroup(
                                pair.site(),
                                List.of(new Offset(0, 0), new Offset(pair.dx(), pair.dy())),
                                hamiltonian.dimension()),
                            matrix),
                        1)));
    hamiltonian
        .wideTerms()
        .forEach(term -> readings.add(reading(term, hamiltonian.lattice().sitesPerTensor())));
    this.converged = findAdjoint();
  }

  /**
   * The norm of the energy's gradient by each tensor, as if that had norm 1: the root mean square.
   */
  double gradientNorm() {
    return Math.sqrt(
        state.cell().sites().stream()
            .mapToDouble(
                site ->
                    Math.pow(
                        2
                            * state.tensor(site).norm()
                            * Stream.of(Direction.values())
                                .flatMap(
                                    side ->
                                        Optional.ofNullable(
                                            derivatives.get(new Piece(Role.KET, site, side)))
                                            .map(turnedBack(side)::orient)
                                            .stream())
                                .reduce(Tensor::plus)
                                .orElseThrow()
                                .norm(),
                        2))
            .average()
            .orElseThrow());
  }

  private static Direction turnedBack(Direction side) {
    return side.dy() == 0 ? side : side.opposite();
  }

  /** A change of each site's tensor, as a row. */
  Tensor packed(List<Tensor> changes) {
    return changes.stream()
        .map(change -> change.reshape(1, -1))
        .reduce((before, next) -> before.concat(1, next))
        .orElseThrow();
  }

  /**
   * Rows that stand for no state: each tensor itself, and a matrix on one end of a link that the
   * other takes back.
   */
  Tensor nullVectors(WaveVector q) {
    List<Tensor> rows = new ArrayList<>();
    state
        .cell()
        .sites()
        .forEach(
            site ->
                rows.add(
                    response
                        .along(basis.get(site), state.tensor(site).normalized())
                        .reshape(1, -1)));
    for (Link link : state.cell().links()) {
      int other = link.other(state.cell());
      Direction heading = link.heading();
      Tensor here = opened(link.site(), heading, "ij");
      Tensor there =
          opened(other, heading.opposite(), "ji").times(q.phase(-heading.dx(), -heading.dy()));
      rows.add(here.minus(there).normalized());
    }
    return rows.stream().reduce((above, below) -> above.concat(0, below)).orElseThrow();
  }

  /** For each entry of a matrix on one leg of a tensor, the change that it makes. */
  private Tensor opened(int site, Direction leg, String entry) {
    char letter = "suldr".charAt(leg.axis());
    return algebra.contract(
        "y%s, %s -> (%s)y"
            .formatted("suldr".replace(letter, 'i'), "suldr".replace(letter, 'j'), entry),
        basis.get(site),
        state.tensor(site));
  }

  Matrices at(WaveVector q) {
    Response.Wave ket = response.to(Role.KET, basis, q);
    Response.Wave bra = response.to(Role.BRA, basis, q.times(-1));
    Surroundings surroundings = new Surroundings(response, ket, bra);
    List<Tensor> energy = new ArrayList<>();
    for (Reading reading : readings) {
      energy.add(
          ofRatio(
              surroundings.closed(reading.site(), reading.tensors(), reading.shifted()),
              reading.perNorm(),
              surroundings.closed(reading.site(), reading.tensors(), reading.identity()),
              reading.perNorm()));
    }
    for (Renewal renewal : response.network().renewals()) {
      Expansion made = response.expanded(renewal, ket, bra);
      energy.add(
          ofRatio(
              made,
              weighted(renewal),
              made,
              response
                  .gauge(renewal.result())
                  .times(response.factor(renewal).times(response.renewalsOf(renewal.result())))));
    }
    return new Matrices(
        sum(energy),
        sum(Lists.transform(state.cell().sites(), site -> overlaps(surroundings, site))),
        converged && ket.converged() && bra.converged());
  }

  /**
   * The second derivative of a ratio whose value is 0 over 1. Each of its two is a tensor summed
   * against a constant.
   */
  private Tensor ofRatio(Expansion top, Tensor onTop, Expansion bottom, Tensor onBottom) {
    List<Tensor> terms = top.mixed(onTop);
    for (Expansion.Layer layer : Expansion.Layer.values()) {
      Expansion.Layer other =
          layer == Expansion.Layer.KET ? Expansion.Layer.BRA : Expansion.Layer.KET;
      terms.add(
          algebra
              .contract(
                  layer == Expansion.Layer.KET ? "y, z -> zy" : "z, y -> zy",
                  response.along(top.change(layer).orElseThrow(), onTop),
                  response.along(bottom.change(other).orElseThrow(), onBottom))
              .times(-1));
    }
    return sum(terms);
  }

  /** The connected overlap of one site's bras with the waves of all kets. */
  private Tensor overlaps(Surroundings surroundings, int site) {
    Expansion around = surroundings.withoutBra(site);
    Tensor change = around.change(Expansion.Layer.KET).orElseThrow();
    Complex perNorm = state.tensor(site).inner(around.value()).inverse();
    Tensor apart =
        algebra.contract(
            "z, y -> zy",
            response.along(basis.get(site), around.value()),
            response.along(change, state.tensor(site).conj()));
    return algebra
        .contract("zsuldr, ysuldr -> zy", basis.get(site), change)
        .minus(apart.times(perNorm))
        .times(perNorm);
  }

  private Reading reading(PlacedTerm term, int places) {
    SiteGroup group = term.group();
    int west = group.tensors().stream().mapToInt(Offset::dx).min().orElseThrow();
    int north = group.tensors().get(0).dy();
    List<Offset> tensors =
        group.width() + group.height() == 3
            ? group.tensors()
            : List.of(
                new Offset(west, north),
                new Offset(west + 1, north),
                new Offset(west + 1, north + 1),
                new Offset(west, north + 1));
    Surroundings calm = new Surroundings(response, Response.Wave.NONE, Response.Wave.NONE);
    Tensor one = Tensor.identity(term.operator().dimension(0));
    List<Tensor> identity = term.with(one).factors(tensors, places, algebra);
    Complex perNorm = calm.closed(group.site(), tensors, identity).value().get().inverse();
    Complex mean =
        calm.closed(group.site(), tensors, term.factors(tensors, places, algebra))
            .value()
            .get()
            .times(perNorm);
    return new Reading(
        group.site(),
        tensors,
        term.with(term.operator().minus(one.times(mean))).factors(tensors, places, algebra),
        identity,
        Tensor.real(new double[] {1}).times(perNorm));
  }

  /** Sums the energy's derivative by each piece over all the ways in which that is passed on. */
  private boolean findAdjoint() {
    Surroundings calm = new Surroundings(response, Response.Wave.NONE, Response.Wave.NONE);
    Map<Piece, Tensor> direct = new HashMap<>();
    readings.forEach(
        reading ->
            calm.closed(reading.site(), reading.tensors(), reading.shifted())
                .pull(reading.perNorm(), (piece, part) -> direct.merge(piece, part, Tensor::plus)));
    double size = direct.values().stream().mapToDouble(Tensor::norm).max().orElseThrow();
    derivatives.putAll(direct);
    for (int sweep = 0; sweep < Response.MOST_SWEEPS; sweep++) {
      double moved = 0;
      for (Piece piece :
          response.network().renewals().stream().map(Renewal::result).distinct().toList()) {
        Tensor whole = requireNonNull(derivatives.get(piece));
        Tensor next = whole.minus(response.gauge(piece).times(response.gauge(piece).inner(whole)));
        Tensor last = adjoint.put(piece, next);
        moved = Math.max(moved, last == null ? size : next.minus(last).norm());
      }
      derivatives.clear();
      derivatives.putAll(direct);
      for (Renewal renewal : response.network().renewals()) {
        response
            .expanded(renewal, Response.Wave.NONE, Response.Wave.NONE)
            .pull(weighted(renewal), (piece, part) -> derivatives.merge(piece, part, Tensor::plus));
      }
      if (moved <= TOLERANCE * size) {
        return true;
      }
    }
    return false;
  }

  private Tensor weighted(Renewal renewal) {
    return requireNonNull(adjoint.get(renewal.result())).times(response.factor(renewal));
  }

  private static Tensor sum(List<Tensor> terms) {
    return terms.stream().reduce(Tensor::plus).orElseThrow();
  }
}
