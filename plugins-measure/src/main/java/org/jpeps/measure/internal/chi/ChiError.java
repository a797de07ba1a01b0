package org.jpeps.measure.internal.chi;

import static java.util.Objects.requireNonNull;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jpeps.api.Seed;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.CheapPlaquettes;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.environment.Refinable;
import org.jpeps.api.internal.spi.ChiErrorEstimate;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Pair;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Estimates how far the energy lies from its value at infinite χ, in two ways that fail on
 * different states, and takes the larger.
 */
public final class ChiError implements ChiErrorEstimate {
  /** The multiple of χ that is kept within a plaquette. */
  private static final int SKETCHED = 4;

  private static final int FEWEST_SWEEPS = 10;
  private static final double UNSETTLED = 1e-3;

  /** A discarded weight that cannot show in an energy, even where it cannot be extrapolated. */
  private static final double NEGLIGIBLE_WEIGHT = 1e-10;

  /** The sweeps of a second attempt at a smaller χ. */
  private static final int MOST_SWEEPS = 100;

  private final TensorAlgebra algebra;
  private final Densities densities;
  private final Workers workers;
  private final EnvironmentScheme scheme;
  private final Seed seed;

  @Inject
  ChiError(
      TensorAlgebra algebra,
      Densities densities,
      Workers workers,
      EnvironmentScheme scheme,
      Seed seed) {
    this.seed = seed;
    this.algebra = algebra;
    this.densities = densities;
    this.workers = workers;
    this.scheme = scheme;
  }

  @Override
  public OptionalDouble of(
      Hamiltonian hamiltonian, EnvironmentScheme.Solution solution, LocalValues values) {
    List<Supplier<OptionalDouble>> ways =
        List.of(
            () -> bySmallerChi(hamiltonian, solution, values.energyPerSite()),
            () ->
                OptionalDouble.of(
                    scheme.is(CheapPlaquettes.class)
                        ? byPlaquettes(hamiltonian, solution.environment(), values)
                        : 0));
    List<OptionalDouble> estimates = workers.map(ways, Supplier::get);
    return estimates.stream().allMatch(OptionalDouble::isPresent)
        ? estimates.stream().mapToDouble(OptionalDouble::getAsDouble).max()
        : OptionalDouble.empty();
  }

  /**
   * A link read inside a plaquette has one of its boundaries a row further off, and so about half
   * the error of one read alone. That misses an error which builds up over a long correlation
   * length.
   */
  private double byPlaquettes(
      Hamiltonian hamiltonian, Environment environment, LocalValues values) {
    Map<Pair, Tensor> shares = hamiltonian.onPairs();
    List<Double> differences =
        workers.map(
            hamiltonian.cell().links(),
            link ->
                disagreement(
                    environment, link, requireNonNull(shares.get(link)), values.density(link)));
    return 2
        * differences.stream().mapToDouble(Double::doubleValue).sum()
        / hamiltonian.physicalSites();
  }

  /**
   * Finds the energy at half the χ, or at three quarters if that search does not settle, and
   * extrapolates in the discarded weight. A scheme without a χ to vary is left to the plaquettes.
   */
  private OptionalDouble bySmallerChi(
      Hamiltonian hamiltonian, EnvironmentScheme.Solution solution, double energy) {
    Convergence full = solution.convergence();
    Optional<Refinable> refinable = scheme.as(Refinable.class);
    if (full.discardsNothing() || (scheme.is(CheapPlaquettes.class) && refinable.isEmpty())) {
      return OptionalDouble.of(0);
    }
    int larger = 3 * full.chi() / 4;
    Optional<EnvironmentScheme.Solution> smaller =
        settled(
                refinable.flatMap(
                    role -> role.atHalfChi(full, Math.max(FEWEST_SWEEPS, full.sweeps()))),
                solution)
            .or(
                () ->
                    larger < 1
                        ? Optional.empty()
                        : settled(
                            refinable.map(role -> role.refined(larger, 1e-6, MOST_SWEEPS)),
                            solution));
    if (smaller.isEmpty()) {
      return full.truncationError() < NEGLIGIBLE_WEIGHT
          ? OptionalDouble.of(
              full.truncationError() * EnergyScale.of(hamiltonian, algebra).largest())
          : OptionalDouble.empty();
    }
    double change =
        new LocalValues(hamiltonian, smaller.get().environment(), densities).energyPerSite()
            - energy;
    double further = smaller.get().convergence().truncationError() - full.truncationError();
    return OptionalDouble.of(
        Math.abs(change) * full.truncationError() / Math.max(further, full.truncationError()));
  }

  private static Optional<EnvironmentScheme.Solution> settled(
      Optional<EnvironmentScheme> other, EnvironmentScheme.Solution from) {
    return other
        .map(smaller -> smaller.reconverge(from.environment()))
        .filter(found -> found.convergence().residual() < UNSETTLED);
  }

  private double disagreement(Environment environment, Link link, Tensor share, Tensor alone) {
    Ipeps state = environment.state();
    Frame around = environment.frame(new Patch(link.site(), link.heading(), 2, 2));
    List<Tensor> ring = new ArrayList<>(around.edges().subList(0, 3));
    ring.addAll(southRow(state, link, around));
    ring.add(around.edge(7));
    Tensor within =
        densities.link(
            new Frame(ring),
            new Densities.Ket(state.tensor(link.site(), link.heading()), state.physicalDimension()),
            new Densities.Ket(
                state.tensor(link.other(state.cell()), link.heading()), state.physicalDimension()));
    return share.inner(within.dense().minus(alone)).abs();
  }

  /**
   * The plaquette's two southern sites with their edges, as two edges of the link above them.
   * Between those, a random sketch keeps several times χ, which spares the χ³D⁶ of keeping all.
   */
  private List<Tensor> southRow(Ipeps state, Link link, Frame around) {
    Patch patch = new Patch(link.site(), link.heading(), 2, 2);
    Tensor eastKet = state.tensor(patch.siteAt(state.cell(), 1, 1), link.heading().opposite());
    Tensor westKet = state.tensor(patch.siteAt(state.cell(), 0, 1), link.heading().left());
    Leg up = eastKet.leg(Direction.SOUTH.axis());
    Leg alsoUp = westKet.leg(Direction.EAST.axis());
    try (Scratch scratch = algebra.scratch()) {
      Tensor east =
          scratch.contract(
              "alLb, buUo, suldr, sULDR -> (adD)(orR)",
              around.edge(3),
              around.edge(4),
              eastKet,
              eastKet.conj());
      Tensor west =
          scratch.contract(
              "alLb, buUo, suldr, sULDR -> (adD)(rRo)",
              around.edge(5),
              around.edge(6),
              westKet,
              westKet.conj());
      Tensor range =
          algebra
              .qr(
                  algebra.contract(
                      "em, mw, wk -> ek",
                      east,
                      west,
                      probes(west.leg(1), SKETCHED / Math.pow(alsoUp.dimension(), 2))))
              .q();
      return List.of(
          range.split(0, List.of(around.edge(3).leg(0), up, up.dual())),
          algebra
              .contract("ek, em, mw -> kw", Bras.ofMatrix(range), east, west)
              .split(1, List.of(alsoUp, alsoUp.dual(), around.edge(6).leg(3))));
    }
  }

  /** Random columns for a share of each of a leg's sectors. */
  private Tensor probes(Leg leg, double share) {
    List<Charge> charges = new ArrayList<>();
    leg.sectors()
        .forEach(
            (charge, size) ->
                charges.addAll(
                    Collections.nCopies((int) Math.min(size, Math.ceil(share * size)), charge)));
    return Blocks.random(
        seed.stream("plaquette"), false, List.of(leg.dual(), Leg.of(charges)), Charge.NONE);
  }
}
