package org.jpeps.measure.internal.networks;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import com.google.inject.Inject;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.NumericalException;
import org.jpeps.api.environment.Beliefs;
import org.jpeps.api.environment.ContractsNetworks;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Refinable;
import org.jpeps.api.environment.SquareSymmetric;
import org.jpeps.api.measure.Course;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.measure.Specimen;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.StateFiles;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.Plugins;
import org.jpeps.api.state.BoundaryCondition;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Network;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** The overlap per site of the run's state and a stored one, both normalised. */
public final class Fidelity implements Measurement {
  private static final String KEY = "measure.fidelity.path";

  /** The change from half the χ that is doubted. */
  private static final double TOLERABLE = 1e-4;

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(Optional<Path> path, boolean anyCell) {
    public Settings {
      if (path.isEmpty()) {
        throw new BadInputException(
            KEY, "is required. Between the points of a sweep, set study.fidelity in its place");
      }
    }
  }

  private final Path path;
  private final boolean anyCell;
  private final StateFiles files;
  private final EnvironmentScheme scheme;
  private final Plugins plugins;
  private final Beliefs beliefs;
  private final TensorAlgebra algebra;

  /** A fidelity, and the worst of its three searches. */
  private record Found(double perSite, Convergence convergence) {}

  @Inject
  Fidelity(
      Settings settings,
      StateFiles files,
      EnvironmentScheme scheme,
      Plugins plugins,
      Beliefs beliefs,
      TensorAlgebra algebra) {
    this.path = settings.path().orElseThrow();
    this.anyCell = settings.anyCell();
    this.files = files;
    this.scheme = scheme;
    this.plugins = plugins;
    this.beliefs = beliefs;
    this.algebra = algebra;
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public boolean takesMixedStates() {
    return false;
  }

  @Override
  public void checkMeasured(Hamiltonian hamiltonian, Course.Mode mode) {
    if (stored(anyCell ? onCommonCell(hamiltonian) : hamiltonian.withoutSymmetry()).ancilla() > 1) {
      throw new BadInputException(
          KEY, "the fidelity needs two pure states, and a thermal one is mixed");
    }
    if (hamiltonian.frame().isAdjustable()) {
      throw new BadInputException(KEY, "the fidelity needs a spiral whose wave vector is fixed");
    }
  }

  @Override
  public Findings measure(Specimen specimen) {
    Hamiltonian plain = onCommonCell(specimen.hamiltonian());
    // The charges of two states' links count from unrelated origins, so their overlap is dense.
    Ipeps ket =
        Conservation.convert(specimen.environment().state(), plain.conservation(), algebra)
            .tiledOnto(plain.cell());
    Ipeps bra = stored(plain);
    if (!Lists.transform(ket.tensors(), tensor -> tensor.leg(0))
        .equals(Lists.transform(bra.tensors(), tensor -> tensor.leg(0)))) {
      return Findings.NONE
          .with("fidelityPerSite", null)
          .withDoubt(
              Doubt.of(
                  Doubt.ANSATZ,
                  "there is no fidelity with %s: its tensors of odd parity lie on other sites. Start both runs from the same occupations",
                  path));
    }
    EnvironmentScheme used = schemeFor(Network.overlap(bra, ket));
    Found found = between(bra, ket, used, plain);
    Optional<Double> error =
        found.convergence().discardsNothing()
            ? Optional.of(0.0)
            : used.as(Refinable.class)
                .flatMap(
                    role ->
                        role.atHalfChi(
                            found.convergence(), Math.max(100, found.convergence().sweeps())))
                .map(
                    smaller ->
                        Math.abs(between(bra, ket, smaller, plain).perSite() - found.perSite()));
    Findings findings =
        Findings.NONE
            .with("fidelityPerSite", found.perSite())
            .with("fidelityError", error.orElse(null));
    if (!found.convergence().converged()) {
      return findings.withDoubt(
          Doubt.of(
              Doubt.UNCONVERGED,
              "the environment for the fidelity did not converge: residual %.1e. Try a larger environment.max-sweeps, or another chi",
              found.convergence().residual()));
    }
    return error.orElse(0.0) > TOLERABLE
        ? findings.withDoubt(
            Doubt.of(
                Doubt.CHI,
                "the fidelity changes by %.1e from half the chi. Try a larger environment.chi",
                error.orElse(0.0)))
        : findings;
  }

  /** Without charges, on a cell that holds both states. */
  private Hamiltonian onCommonCell(Hamiltonian hamiltonian) {
    UnitCell own = hamiltonian.cell();
    UnitCell other = blaming(() -> files.read(path)).cell();
    return hamiltonian
        .withoutSymmetry()
        .on(
            own.holds(other)
                ? own
                : UnitCell.rectangle(
                    lcm(own.width(), other.width()), lcm(own.height(), other.height())));
  }

  private Ipeps stored(Hamiltonian hamiltonian) {
    return blaming(() -> files.readFor(hamiltonian, path));
  }

  private static Ipeps blaming(Supplier<Ipeps> reading) {
    try {
      return reading.get();
    } catch (BadInputException e) {
      throw new BadInputException(KEY, String.valueOf(e.getMessage()));
    }
  }

  /** The run's own, or else {@code ctm} at its χ. */
  private EnvironmentScheme schemeFor(Network overlap) {
    return scheme
            .as(ContractsNetworks.class)
            .filter(role -> role.refusal(overlap).isEmpty())
            .isPresent()
        ? scheme
        : plugins.create(Kind.ENVIRONMENT, "type = ctm, chi = " + scheme.chi());
  }

  private Found between(Ipeps bra, Ipeps ket, EnvironmentScheme used, Hamiltonian hamiltonian) {
    ContractsNetworks role = used.as(ContractsNetworks.class).orElseThrow();
    try {
      List<ContractsNetworks.Contraction> all =
          Stream.of(Network.overlap(bra, ket), Network.norm(bra), Network.norm(ket))
              .map(network -> role.contract(network, boundary(network)))
              .toList();
      double log =
          all.get(0).logValuePerSite()
              - (all.get(1).logValuePerSite() + all.get(2).logValuePerSite()) / 2;
      return new Found(
          Math.exp(log / hamiltonian.lattice().sitesPerTensor()),
          all.stream()
              .map(ContractsNetworks.Contraction::convergence)
              .max(
                  Comparator.<Convergence, Boolean>comparing(each -> !each.converged())
                      .thenComparing(Convergence::truncationError))
              .orElseThrow());
    } catch (NumericalException e) {
      if (bra.cell().sites().stream()
          .noneMatch(site -> areOrthogonal(bra.tensor(site), ket.tensor(site)))) {
        throw e;
      }
      return new Found(0, new Convergence(true, 0, 0, 1, 0));
    }
  }

  private boolean areOrthogonal(Tensor bra, Tensor ket) {
    return algebra
            .contract("sa, sb -> ab", bra.dense().fused(1, 4).conj(), ket.dense().fused(1, 4))
            .norm()
        == 0;
  }

  /** The edge of a symmetric scheme must stay real. */
  private BoundaryCondition boundary(Network network) {
    BoundaryCondition generic = BoundaryCondition.generic(network);
    return network.sites().get(0).isNorm() || scheme.is(SquareSymmetric.class)
        ? generic
        : beliefs.relaxed(network, generic);
  }

  private static int lcm(int first, int second) {
    return first / IntMath.gcd(first, second) * second;
  }
}
