package org.jpeps.update.internal.ansatz;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.inject.Inject;
import com.google.inject.Provider;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.NumericalException;
import org.jpeps.api.Seed;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.environment.Refinable;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Magnetisation;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Ansatz;

/** The tensors that are singlets of SU(2). They are stored in blocks of Sz. */
public final class SingletAnsatz implements Ansatz {
  private static final String KEY = "state.ansatz.spins";

  /** In each start, the weight on a link of each multiplet over the one before. */
  private static final ImmutableList<Double> DECAYS =
      ImmutableList.of(1e-3, 0.5, 0.5, 0.5, 0.7, 0.7, 0.7, 1.0, 1.0, 1.0);

  /** The limits of the environments in which the starts are compared. */
  private static final double ROUGH_TOLERANCE = 1e-6;

  private static final double UNSETTLED = 1e-3;
  private static final int ROUGH_SWEEPS = 100;

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(@Option(min = 0, max = 5) List<Double> spins) implements Links {
    public Settings {
      if (spins.isEmpty() || spins.stream().anyMatch(spin -> 2 * spin != Math.rint(2 * spin))) {
        throw new BadInputException(KEY, "expected multiples of 1/2, such as [0, 1/2]");
      }
    }

    @Override
    public int bondDimension() {
      return spins.stream().mapToInt(SingletAnsatz::states).sum();
    }
  }

  private final Settings settings;
  private final TensorAlgebra algebra;
  private final Seed seed;

  private final Trials trials;

  /** What compares starts. The scheme itself needs the ansatz, and so comes later. */
  record Trials(Provider<EnvironmentScheme> scheme, Densities densities, Workers workers) {
    @Inject
    Trials {}
  }

  /** On a link. */
  private final Tensor raising;

  @Inject
  SingletAnsatz(Settings settings, TensorAlgebra algebra, Seed seed, Trials trials) {
    this.trials = trials;
    this.settings = settings;
    this.algebra = algebra;
    this.seed = seed;
    this.raising =
        settings.spins().stream()
            .map(spin -> spin == 0 ? Tensor.zeros(1, 1) : SiteSpace.spin(spin).operator("S+"))
            .reduce(Tensor::directSum)
            .orElseThrow();
  }

  @Override
  public boolean hasMultiplets() {
    return true;
  }

  /** Charges count halves of Sz, since a link may hold both whole and half spins. */
  @Override
  public Optional<Conservation> conservation(Hamiltonian dense) {
    SiteSpace space = dense.space();
    if (dense.hasFermions() || dense.hasMixedSites() || !space.operators().containsKey("S+")) {
      throw new BadInputException("state.ansatz.type", "su2 needs sites that all hold one spin");
    }
    Tensor any = anyTensor(seed.stream("singlets"), 1, dense).normalized();
    if (SquareSymmetry.partOf(singletOf(any, dense)).norm() < 1e-9) {
      throw new BadInputException(
          KEY,
          "four links of these spins make no singlet with the site's that has the square's symmetry");
    }
    return Optional.of(
        new Conservation(
            List.of(Magnetisation.SPIN),
            List.of(0),
            legOf(List.of(spinOf(space))),
            Tensor.identity(space.dimension())));
  }

  @Override
  public Tensor partOf(Tensor site, Hamiltonian hamiltonian) {
    Tensor dense = site.dense();
    for (Direction side : Direction.values()) {
      dense = dense.fitted(side.axis(), Leg.plain(settings.bondDimension()));
    }
    return onLegs(singletOf(dense, hamiltonian), hamiltonian);
  }

  /** The entries with Sz = 0. */
  private Tensor onLegs(Tensor dense, Hamiltonian hamiltonian) {
    int places = hamiltonian.lattice().sitesPerTensor();
    double spin = spinOf(hamiltonian.space());
    Leg link = legOf(settings.spins());
    // Each leg counts from its first value, whose Sz the tensor's own charge makes up for.
    return Blocks.part(
        dense,
        List.of(legOf(List.of(spin)).power(places), link, link, link, link),
        charge(-places * spin - 4 * settings.spins().get(0)));
  }

  /**
   * The lowest of some random singlets. The first has hardly more than the leading multiplets on
   * its links: with spins [0, ½] it is the RVB state of nearest neighbours.
   */
  @Override
  public Optional<Tensor> start(Hamiltonian hamiltonian) {
    RandomGenerator random = seed.stream("singlets");
    List<Tensor> starts =
        DECAYS.stream()
            .map(
                decay ->
                    SquareSymmetry.partOf(
                        partOf(anyTensor(random, decay, hamiltonian), hamiltonian)))
            .filter(start -> start.norm() > 0)
            .map(Tensor::normalized)
            .toList();
    List<Double> energies = trials.workers().map(starts, start -> roughEnergy(start, hamiltonian));
    return Optional.of(starts.get(energies.indexOf(Collections.min(energies))));
  }

  private double roughEnergy(Tensor start, Hamiltonian hamiltonian) {
    EnvironmentScheme own = trials.scheme().get();
    EnvironmentScheme rough =
        own.as(Refinable.class)
            .map(role -> role.refined(own.chi(), ROUGH_TOLERANCE, ROUGH_SWEEPS))
            .orElse(own);
    Ipeps state =
        Ipeps.of(
            hamiltonian.cell(),
            SquareSymmetry.tensorsOf(
                start, hamiltonian.constraints().sublatticeRotation(), algebra));
    try {
      EnvironmentScheme.Solution solution = rough.converge(state);
      return solution.convergence().residual() < UNSETTLED
          ? new LocalValues(hamiltonian, solution.environment(), trials.densities()).energyPerSite()
          : Double.POSITIVE_INFINITY;
    } catch (NumericalException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private Tensor anyTensor(RandomGenerator random, double decay, Hamiltonian hamiltonian) {
    int d = settings.bondDimension();
    Spectrum weights =
        Spectrum.of(
            IntStream.range(0, settings.spins().size())
                .boxed()
                .flatMapToDouble(
                    i ->
                        DoubleStream.generate(() -> Math.pow(decay, i))
                            .limit(states(settings.spins().get(i))))
                .toArray());
    Tensor tensor = Tensor.random(random, false, hamiltonian.dimension(), d, d, d, d);
    for (Direction side : Direction.values()) {
      tensor = tensor.scaled(side.axis(), weights);
    }
    return tensor;
  }

  /**
   * Löwdin's projector (Rev. Mod. Phys. 36, 966 (1964)): the product over J &gt; 0 of 1 − S² / J(J
   * + 1), where S² = S⁻S⁺ among the entries with Sz = 0.
   */
  private Tensor singletOf(Tensor dense, Hamiltonian hamiltonian) {
    int places = hamiltonian.lattice().sitesPerTensor();
    Tensor onSite =
        IntStream.range(0, places)
            .mapToObj(place -> hamiltonian.onTensor(hamiltonian.space().operator("S+"), place))
            .reduce(Tensor::plus)
            .orElseThrow();
    List<Tensor> up = List.of(onSite, raising, raising, raising, raising);
    List<Tensor> down = Lists.transform(up, Tensor::transpose);
    Tensor singlet = onLegs(dense, hamiltonian).dense();
    for (int j =
            (int) (places * spinOf(hamiltonian.space()) + 4 * Collections.max(settings.spins()));
        j > 0;
        j--) {
      singlet = singlet.plusMultiple(-1.0 / (j * (j + 1)), total(down, total(up, singlet)));
    }
    return singlet;
  }

  /** The sum of one operator on each leg. */
  private Tensor total(List<Tensor> operators, Tensor tensor) {
    return IntStream.range(0, operators.size())
        .mapToObj(axis -> algebra.transform(tensor, axis, operators.get(axis)))
        .reduce(Tensor::plus)
        .orElseThrow();
  }

  private static Leg legOf(List<Double> spins) {
    return Leg.of(
        spins.stream()
            .flatMap(spin -> IntStream.range(0, states(spin)).mapToObj(i -> charge(spin - i)))
            .toList());
  }

  private static Charge charge(double sz) {
    return Charge.of(List.of(0), List.of((int) Math.round(2 * sz)));
  }

  private static double spinOf(SiteSpace space) {
    return (space.dimension() - 1) / 2.0;
  }

  private static int states(double spin) {
    return (int) Math.round(2 * spin) + 1;
  }
}
