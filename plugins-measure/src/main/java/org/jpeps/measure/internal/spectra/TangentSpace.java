package org.jpeps.measure.internal.spectra;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.CornerNetwork;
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
import org.jpeps.api.tensor.AdjointEquation;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Pullback;
import org.jpeps.api.tensor.Pushforward;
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

  private final LinearResponse response;
  private final TensorAlgebra algebra;
  private final Ipeps state;
  private final List<EnergyTerm> terms = new ArrayList<>();
  private final Map<Piece, Tensor> adjoint = new HashMap<>();
  private final Map<Piece, Tensor> derivatives = new HashMap<>();
  private final boolean converged;
  private final Disturbance ofKets;
  private final Disturbance ofBras;

  /** The rows of the identity, cut into a change of each site's tensor. */
  private final List<Tensor> basis = new ArrayList<>();

  /**
   * A term of H less its mean, the identity in its place, and the inverse of the latter's value.
   */
  private record EnergyTerm(
      int site,
      List<Offset> tensors,
      List<Tensor> shifted,
      List<Tensor> identity,
      Tensor perNorm) {}

  /**
   * The matrices (bra, ket) of H less the ground state's energy, and of the norm, for each cell.
   */
  record Matrices(Tensor energy, Tensor norm, boolean converged) {}

  TangentSpace(LinearResponse response, Hamiltonian hamiltonian, Workers workers) {
    this.response = response;
    this.algebra = response.algebra();
    this.state = response.network().state();
    Tensor all = Tensor.identity(state.tensors().stream().mapToInt(Tensor::size).sum());
    int from = 0;
    for (int site : state.cell().sites()) {
      Tensor tensor = state.tensor(site);
      // A change into a state that the site does not have gets the norm 0, and is dropped.
      basis.add(
          all.slice(1, from, from + tensor.size())
              .split(1, tensor.legs())
              .scaled(1, hamiltonian.usedStates(site)));
      from += tensor.size();
    }
    hamiltonian
        .onPairs()
        .forEach(
            (pair, matrix) ->
                terms.add(
                    energyTerm(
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
        .forEach(term -> terms.add(energyTerm(term, hamiltonian.lattice().sitesPerTensor())));
    this.ofKets = new Disturbance(response, Role.KET, basis);
    this.ofBras = new Disturbance(response, Role.BRA, basis);
    this.converged = findAdjoint(hamiltonian.isComplex() || state.isComplex(), workers);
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
                                            .map(rotatedBack(side)::orient)
                                            .stream())
                                .reduce(Tensor::plus)
                                .orElseThrow()
                                .norm(),
                        2))
            .average()
            .orElseThrow());
  }

  private static Direction rotatedBack(Direction side) {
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
    LinearResponse.Wave ket = ofKets.at(q);
    LinearResponse.Wave bra = ofBras.at(q.times(-1));
    List<Tensor> energy = new ArrayList<>();
    for (EnergyTerm term : terms) {
      SiteNetworks networks = new SiteNetworks(response);
      Tensor top = networks.closed(term.site(), term.tensors(), term.shifted());
      Tensor bottom = networks.closed(term.site(), term.tensors(), term.identity());
      energy.add(
          ofRatio(
              networks.along(ket),
              networks.along(bra),
              new Summed(top, term.perNorm()),
              new Summed(bottom, term.perNorm())));
    }
    for (Renewal renewal : response.network().renewals()) {
      Tensor made = response.made(renewal);
      Tensor gauge =
          response
              .gauge(renewal.result())
              .times(response.factor(renewal).times(response.renewalsOf(renewal.result())));
      energy.add(
          ofRatio(
              response.derivative(renewal, ket),
              response.derivative(renewal, bra),
              new Summed(made, weighted(renewal)),
              new Summed(made, gauge)));
    }
    return new Matrices(
        sum(energy),
        sum(Lists.transform(state.cell().sites(), site -> overlaps(ket, site))),
        converged && ket.converged() && bra.converged());
  }

  /** A number: a tensor that depends on the pieces, summed against a constant. */
  private record Summed(Tensor tensor, Tensor against) {}

  /** The second derivative (bra, ket) of a ratio whose value is 0 over 1. */
  private Tensor ofRatio(Pushforward ket, Pushforward bra, Summed top, Summed bottom) {
    return bra.mixedWith(ket, top.tensor(), top.against())
        .orElseThrow()
        .minus(algebra.contract("z, y -> zy", slope(bra, bottom), slope(ket, top)))
        .minus(algebra.contract("z, y -> zy", slope(bra, top), slope(ket, bottom)));
  }

  private static Tensor slope(Pushforward wave, Summed number) {
    return wave.slope(number.tensor(), number.against()).orElseThrow();
  }

  /** The connected overlap of one site's bras with the waves of all kets. */
  private Tensor overlaps(LinearResponse.Wave ket, int site) {
    SiteNetworks networks = new SiteNetworks(response);
    Tensor taped = networks.withoutBra(site);
    Tensor change = networks.along(ket).of(taped).orElseThrow();
    Tensor around = taped.constant();
    Complex perNorm = state.tensor(site).inner(around).inverse();
    Tensor apart =
        algebra.contract(
            "z, y -> zy",
            response.along(basis.get(site), around),
            response.along(change, state.tensor(site).conj()));
    return algebra
        .contract("zsuldr, ysuldr -> zy", basis.get(site), change)
        .minus(apart.times(perNorm))
        .times(perNorm);
  }

  private EnergyTerm energyTerm(PlacedTerm term, int places) {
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
    SiteNetworks undisturbed = new SiteNetworks(response, response.network()::get);
    Tensor one = Tensor.identity(term.operator().dimension(0));
    List<Tensor> identity = term.with(one).factors(tensors, places, algebra);
    Complex perNorm = undisturbed.closed(group.site(), tensors, identity).get().inverse();
    Complex mean =
        undisturbed
            .closed(group.site(), tensors, term.factors(tensors, places, algebra))
            .get()
            .times(perNorm);
    return new EnergyTerm(
        group.site(),
        tensors,
        term.with(term.operator().minus(one.times(mean))).factors(tensors, places, algebra),
        identity,
        Tensor.real(new double[] {1}).times(perNorm));
  }

  /**
   * Sums the energy's derivative by each piece over all the ways in which that is passed on. A
   * derivative here is the conjugate of a cotangent.
   */
  private boolean findAdjoint(boolean complex, Workers workers) {
    CornerNetwork network = response.network();
    RenewalTape tape = RenewalTape.of(network, complex, algebra);
    Map<Piece, Tensor> results = new LinkedHashMap<>();
    network
        .renewals()
        .forEach(
            renewal ->
                results.merge(
                    renewal.result(),
                    tape.of(renewal).times(response.factor(renewal)),
                    Tensor::plus));
    List<Piece> boundary = List.copyOf(results.keySet());
    List<Piece> kets =
        state.cell().sites().stream()
            .flatMap(
                site -> Stream.of(Direction.values()).map(side -> new Piece(Role.KET, site, side)))
            .toList();
    List<Tensor> variables = Stream.concat(boundary.stream(), kets.stream()).map(tape::of).toList();
    List<Tensor> direct =
        terms.stream()
            .map(
                term ->
                    new Pullback(
                            List.of(
                                new SiteNetworks(response, tape::of)
                                    .closed(term.site(), term.tensors(), term.shifted())),
                            variables,
                            workers)
                        .apply(List.of(term.perNorm().conj())))
            .reduce(
                (some, more) -> Streams.zip(some.stream(), more.stream(), Tensor::plus).toList())
            .orElseThrow();
    int count = boundary.size();
    double size = direct.stream().mapToDouble(Tensor::norm).max().orElseThrow();
    AdjointEquation.Solution solved =
        new AdjointEquation(
                variables.subList(0, count),
                List.copyOf(results.values()),
                variables.subList(count, variables.size()),
                AdjointEquation.Freedom.FACTOR,
                workers)
            .solve(direct.subList(0, count), Optional.empty(), TOLERANCE * size);
    IntStream.range(0, count)
        .forEach(i -> adjoint.put(boundary.get(i), solved.byTensor().get(i).conj()));
    IntStream.range(0, kets.size())
        .forEach(
            i ->
                derivatives.put(
                    kets.get(i), direct.get(count + i).plus(solved.byParameters().get(i))));
    return solved.converged();
  }

  private Tensor weighted(Renewal renewal) {
    return requireNonNull(adjoint.get(renewal.result())).times(response.factor(renewal));
  }

  private static Tensor sum(List<Tensor> terms) {
    return terms.stream().reduce(Tensor::plus).orElseThrow();
  }
}
