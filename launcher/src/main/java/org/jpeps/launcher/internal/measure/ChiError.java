package org.jpeps.launcher.internal.measure;

import static java.util.Objects.requireNonNull;

import com.google.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Estimates how far the energy lies from its value at infinite χ, in two ways that fail on
 * different states, and takes the larger.
 */
public final class ChiError {
  private static final double ROUNDING = 1e-13;
  private static final double HALVED_TOLERANCE = 1e-6;
  private static final int FEWEST_SWEEPS = 10;
  private static final double UNSETTLED = 1e-3;

  private final TensorAlgebra algebra;
  private final Densities densities;
  private final Workers workers;
  private final EnvironmentScheme scheme;

  @Inject
  ChiError(TensorAlgebra algebra, Densities densities, Workers workers, EnvironmentScheme scheme) {
    this.algebra = algebra;
    this.densities = densities;
    this.workers = workers;
    this.scheme = scheme;
  }

  /** For each physical site, from the scheme's solution and the energy that it gives. */
  public double of(Hamiltonian hamiltonian, EnvironmentScheme.Solution solution, double energy) {
    return Math.max(
        byPlaquettes(hamiltonian, solution.environment()),
        byHalving(hamiltonian, solution, energy));
  }

  /**
   * A link read inside a plaquette has one of its boundaries a row further off, and so about half
   * the error of one read alone. That misses an error which builds up over a long correlation
   * length.
   */
  private double byPlaquettes(Hamiltonian hamiltonian, Environment environment) {
    Map<Pair, Tensor> shares = hamiltonian.onPairs();
    List<Double> differences =
        workers.map(
            hamiltonian.cell().links(),
            link -> disagreement(environment, link, requireNonNull(shares.get(link))));
    return 2
        * differences.stream().mapToDouble(Double::doubleValue).sum()
        / hamiltonian.physicalSites();
  }

  /** Finds the energy at half the χ, and extrapolates in the discarded weight. */
  private double byHalving(
      Hamiltonian hamiltonian, EnvironmentScheme.Solution solution, double energy) {
    Convergence full = solution.convergence();
    if (full.chi() < 2 || full.truncationError() < ROUNDING) {
      return 0;
    }
    return scheme
        .withLimits(full.chi() / 2, HALVED_TOLERANCE, Math.max(FEWEST_SWEEPS, full.sweeps()))
        .map(smaller -> smaller.reconverge(solution.environment()))
        .filter(half -> half.convergence().residual() < UNSETTLED)
        .map(
            half -> {
              double change =
                  new LocalValues(hamiltonian, half.environment(), densities).energyPerSite()
                      - energy;
              double further = half.convergence().truncationError() - full.truncationError();
              return Math.abs(change)
                  * full.truncationError()
                  / Math.max(further, full.truncationError());
            })
        .orElse(0.0);
  }

  private double disagreement(Environment environment, Link link, Tensor share) {
    int d = environment.state().physicalDimension();
    // With the link's own reading taken off, the plaquette reads the difference.
    double alone = share.inner(densities.of(environment, link)).re();
    Tensor excess = share.minus(Tensor.identity(d * d).times(alone));
    return excess.norm() == 0 ? 0 : inPlaquette(environment, link, excess).abs();
  }

  /**
   * The mean of Σ a ⊗ b on the plaquette's north link, term by term: χ³D⁶ for each.
   *
   * <pre>
   *   ┌─ a ─── b ─┐
   *   └── south ──┘
   * </pre>
   */
  private Complex inPlaquette(Environment environment, Link link, Tensor operator) {

    Ipeps state = environment.state();
    Patch patch = new Patch(link.site(), link.heading(), 2, 2);
    Plaquette plaquette = new Plaquette(state, patch, environment.frame(patch));
    Tensor one = Blocks.identity(state.physicalLeg()).fused(0, 1, 1);
    Tensor south =
        algebra.contract("kse, kew -> sw", quarter(plaquette, 2, one), quarter(plaquette, 3, one));
    BiFunction<Tensor, Tensor, Complex> closed =
        (a, b) ->
            algebra
                .contract(
                    "kwn, kne, ew ->", quarter(plaquette, 0, a), quarter(plaquette, 1, b), south)
                .get();
    List<Offset> ends = List.of(new Offset(0, 0), new Offset(1, 0));
    List<Tensor> factors =
        new PlacedTerm(
                "",
                new SiteGroup(0, ends, state.physicalDimension()),
                operator,
                state.physicalLeg())
            .factors(ends, 1, algebra);
    Tensor first = factors.get(0).fused(2, 1, 1).permute(2, 0, 1);
    Tensor second = factors.get(1).fused(1, 1, 2);
    Complex sum = Complex.of(0);
    for (int k = 0; k < first.dimension(0); k++) {
      sum = sum.plus(closed.apply(first.slice(0, k, k + 1), second.slice(0, k, k + 1)));
    }
    return sum.times(closed.apply(one, one).inverse());
  }

  /**
   * One of the four sites, clockwise from the north-west, with its two edges and an operator (link,
   * out, in).
   */
  private Tensor quarter(Plaquette plaquette, int place, Tensor operator) {
    Ipeps state = plaquette.state();
    Direction heading = plaquette.patch().heading();
    for (int turn = 0; turn < place; turn++) {
      heading = heading.right();
    }
    Tensor ket =
        state.tensor(
            plaquette.patch().siteAt(state.cell(), (place + 1) / 2 % 2, place / 2), heading);
    return algebra.contract(
        "alLb, buUo, ksuldr, sULDR -> k(adD)(orR)",
        plaquette.frame().edge(2 * place - 1),
        plaquette.frame().edge(2 * place),
        densities.acted(ket, operator),
        ket.conj());
  }

  private record Plaquette(Ipeps state, Patch patch, Frame frame) {}
}
