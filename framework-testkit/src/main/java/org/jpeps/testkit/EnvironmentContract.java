package org.jpeps.testkit;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jpeps.testkit.Contract.assertClose;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jpeps.api.environment.ContractsNetworks;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.environment.SquareSymmetric;
import org.jpeps.api.environment.WideFrames;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.Diagonal;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.NormTensor;

/** What an {@link EnvironmentScheme} must do. Choose a χ of at least 20. */
public abstract class EnvironmentContract extends ContractOnStates {
  private static final double TOLERANCE = 1e-7;

  /** Takes the HOCON that chooses the scheme. */
  protected EnvironmentContract(String hocon) {
    super(hocon);
  }

  /**
   * Whether the scheme is exact on a few small loops. One that is blind to loops, or that must
   * carry them all in its χ, says no, gets the plaquettes cut open, and needs a test of its own
   * against what it should give on loops.
   */
  protected boolean isExactOnLoops() {
    return true;
  }

  @Provide
  Arbitrary<Ipeps> states() {
    return has(Needs.Ability.ANY_STATE) ? Generators.states(2) : Generators.symmetricStates(2);
  }

  @Example
  @Needs(Needs.Ability.LOOPS)
  void givesOnsagersValues() {

    for (double beta : new double[] {0.3, 0.5}) {
      UnitCell cell = UnitCell.rectangle(1, 1);
      Hamiltonian bonds =
          KnownCases.hamiltonian(
              cell, new Term(Term.NEAREST, KnownCases.SPIN_HALF.operator("Z Z")));
      LocalValues values =
          components().values(bonds, converge(KnownCases.classicalIsing(cell, beta)));
      assertThat(values.energyPerSite() / 2)
          .isCloseTo(KnownCases.onsagerCorrelation(beta), within(1e-8));
      assertThat(Math.abs(values.expectation("Z", 0, 0)))
          .isCloseTo(KnownCases.onsagerMagnetisation(beta), within(1e-8));
    }
  }

  /** Isolated plaquettes are finite, so their wave function can be written down. */
  @Property(seed = SEED, tries = 6)
  @Needs(Needs.Ability.ANY_STATE)
  void isExactOnIsolatedPlaquettes(@ForAll long seed, @ForAll boolean complex) {
    int wide = isExactOnLoops() ? 3 : 2;
    UnitCell cell = UnitCell.rectangle(2, 2);
    Map<Link, Integer> inside =
        Map.of(
            new Link(0, Direction.EAST),
            2,
            new Link(2, Direction.EAST),
            isExactOnLoops() ? wide : 1,
            new Link(0, Direction.SOUTH),
            wide,
            new Link(1, Direction.SOUTH),
            2);
    Ipeps state =
        Generators.state(
            new SplittableRandom(seed), cell, complex, 1, link -> inside.getOrDefault(link, 1));
    Tensor psi =
        algebra()
            .contract("apqwn, brneq, cwxps, desrx -> abcd", state.tensors().toArray(Tensor[]::new))
            .normalized();
    Environment environment = converge(state);
    Map<Pair, String> reductions =
        Map.of(
            new Link(0, Direction.EAST), "abcd, ABcd -> (ab)(AB)",
            new Link(1, Direction.SOUTH), "abcd, aBcD -> (bd)(BD)",
            new Diagonal(0, Direction.EAST), "abcd, AbcD -> (ad)(AD)",
            new Diagonal(1, Direction.SOUTH), "abcd, aBCd -> (bc)(BC)");
    reductions.forEach(
        (pair, diagram) ->
            assertClose(
                densities().of(environment, pair),
                algebra().contract(diagram, psi, psi.conj()),
                1e-9));
  }

  /** So are isolated squares of nine, on which a wide term may lie anywhere. */
  @Property(seed = SEED, tries = 2)
  @Needs({Needs.Ability.LOOPS, Needs.Ability.ANY_STATE})
  void isExactOnAnySitesOfAWindow(@ForAll long seed) {

    UnitCell cell = UnitCell.rectangle(3, 3);
    RandomGenerator random = new SplittableRandom(seed);
    Ipeps state =
        Generators.state(
            random,
            cell,
            true,
            1,
            link -> link.other(cell) > link.site() && random.nextInt(4) > 0 ? 2 : 1);
    Tensor psi =
        algebra()
            .contract(
                "aPSjk, bQkmo, cRoqS, djTrs, emstu, fquvT, grUPw, htwQx, ivxRU -> abcdefghi",
                state.tensors().toArray(Tensor[]::new))
            .normalized();
    Environment environment = converge(state);
    int widest = scheme().is(WideFrames.class) ? SiteGroup.WINDOW : 2;
    for (SiteGroup group :
        Generators.groups()
            .sampleStream()
            .filter(each -> Math.max(each.width(), each.height()) <= widest)
            .limit(8)
            .toList()) {
      List<Integer> order =
          new ArrayList<>(Lists.transform(group.offsets(), offset -> group.siteAt(cell, offset)));
      cell.sites().stream().filter(site -> !order.contains(site)).forEach(order::add);
      Tensor rows = psi.permute(Ints.toArray(order)).reshape(1 << group.offsets().size(), -1);
      assertClose(
          requireNonNull(densities().on(environment, List.of(group)).get(group)),
          algebra().multiply(rows, rows.adjoint()),
          TOLERANCE);
    }
  }

  /** Nothing crosses the rows, so only the edges along them have anything to converge. */
  @Property(seed = SEED, tries = 4)
  @Needs(Needs.Ability.ANY_STATE)
  void decoupledChainsHaveTheChainsOwnDensities(@ForAll long seed, @ForAll boolean complex) {
    Tensor chain =
        Tensor.random(new SplittableRandom(seed), complex, 2, 3, 3)
            .plus(Tensor.identity(3).reshape(1, 3, 3).padded(0, 2));
    Tensor left = Tensor.identity(3);
    Tensor right = Tensor.identity(3);
    for (int i = 0; i < 2000; i++) {
      left = algebra().contract("lL, slr, sLR -> rR", left, chain, chain.conj()).normalized();
      right = algebra().contract("rR, slr, sLR -> lL", right, chain, chain.conj()).normalized();
    }
    Tensor exact =
        algebra()
            .contract(
                "lL, slm, tmr, SLM, TMR, rR -> (st)(ST)",
                left,
                chain,
                chain,
                chain.conj(),
                chain.conj(),
                right);
    Ipeps state = Ipeps.of(UnitCell.rectangle(1, 1), List.of(chain.reshape(2, 1, 3, 1, 3)));
    assertClose(
        densities().of(converge(state), new Link(0, Direction.EAST)),
        exact.times(exact.trace().inverse()),
        1e-9);
  }

  @Property(seed = SEED, tries = 4)
  @Needs(Needs.Ability.ANY_STATE)
  void observablesIgnoreTheGaugeOfAnyLink(
      @ForAll("states") Ipeps state, @ForAll("gauges") GaugeChange gauge, @ForAll int which) {
    assertSameDensities(
        converge(gauge.apply(state, link(state, which), algebra())), converge(state));
  }

  /** The fast full update's one trap: a changed link also ends on the old environment. */
  @Property(seed = SEED, tries = 6)
  @Needs(Needs.Ability.ANY_STATE)
  void advancingAcrossARegaugedLinkChangesNothing(
      @ForAll("states") Ipeps state, @ForAll("gauges") GaugeChange gauge, @ForAll int which) {
    Link link = link(state, which);
    Environment before = converge(state);
    Environment after = before.advanced(gauge.apply(state, link, algebra()), List.of(link));
    assertSameDensities(after, before);
    assertSameDensities(after.moved(link.heading().left()).moved(link.heading()), before);
  }

  @Property(seed = SEED, tries = 2)
  @Needs(Needs.Ability.ANY_STATE)
  void aLargerCellOfTheSameTensorsChangesNothing(@ForAll long seed) {
    Ipeps single =
        Generators.state(
            new SplittableRandom(seed), UnitCell.rectangle(1, 1), true, 0.3, link -> 2);
    Environment expected = converge(single);
    Environment tiled = converge(single.tiledOnto(UnitCell.rectangle(2, 3)));
    for (Link link : tiled.state().cell().links()) {
      assertClose(
          densities().of(tiled, link),
          densities().of(expected, new Link(0, link.heading())),
          TOLERANCE);
    }
  }

  @Property(seed = SEED, tries = 3)
  void framesOfSingleSitesJoinAlongARow(@ForAll("states") Ipeps state, @ForAll int which) {
    Link link = link(state, which);
    Environment environment = converge(state);
    Frame west = environment.frame(new Patch(link.site(), link.heading(), 1, 1));
    Frame east = environment.frame(new Patch(link.other(state.cell()), link.heading(), 1, 1));
    Tensor joined =
        densities()
            .link(
                new Frame(
                    List.of(
                        west.edge(0),
                        east.edge(0),
                        east.edge(1),
                        east.edge(2),
                        west.edge(2),
                        west.edge(3))),
                Densities.Ket.open(state.tensor(link.site(), link.heading())),
                Densities.Ket.open(state.tensor(link.other(state.cell()), link.heading())));
    assertClose(joined, densities().of(environment, link), TOLERANCE);
  }

  @Example
  void aPaddedProductStateIsExact() {
    Tensor spin = Tensor.real(new double[] {0.6, 0.8}, 2, 1);
    UnitCell cell =
        has(Needs.Ability.ANY_STATE) ? UnitCell.checkerboard() : UnitCell.rectangle(1, 1);
    Ipeps state = Ipeps.product(cell, Collections.nCopies(cell.size(), spin)).padded(3);
    Tensor one = spin.kron(spin.transpose());
    assertClose(
        densities().of(converge(state), new Link(cell.size() - 1, Direction.SOUTH)),
        one.kron(one),
        1e-12);
  }

  @Property(seed = SEED, tries = 3)
  @Needs({Needs.Ability.CHARGES, Needs.Ability.ANY_STATE})
  void aStateWithChargesHasTheDensitiesOfItsDenseForm(@ForAll("charged") Ipeps state) {

    Environment environment = converge(state);
    Environment dense = converge(Conservation.convert(state, Optional.empty(), algebra()));

    assertSameDensities(environment, dense);
    assertSameDensities(environment.advanced(state, List.of(link(state, 0))), dense);
  }

  /** A wrong sign shows here first, and a gauge's positive approximant would hide it. */
  @Property(seed = SEED, tries = 4)
  @Needs({Needs.Ability.CHARGES, Needs.Ability.ANY_STATE})
  void theMetricOfFermionsIsHermitianAndPositive(
      @ForAll("fermionic") Ipeps state, @ForAll int which) {

    Link link = link(state, which);
    Environment environment = converge(state);
    Tensor west = state.tensor(link.site(), link.heading());
    Tensor east = state.tensor(link.other(state.cell()), link.heading().opposite());
    Tensor metric =
        densities()
            .link(
                environment.frame(Patch.around(link)),
                Densities.Ket.open(openToTheEast(west)),
                Densities.Ket.open(Direction.WEST.orient(openToTheEast(east))));

    for (Tensor matrix :
        List.of(metric, densities().of(environment, new Diagonal(link.site(), link.heading())))) {
      assertClose(matrix.adjoint(), matrix, TOLERANCE);
      assertThat(new NormTensor(algebra(), matrix, matrix.dimension(0)).negativeWeight())
          .isLessThan(TOLERANCE);
    }
    assertSameDensities(environment.advanced(state, List.of(link)), environment);
  }

  /** A tensor whose east leg has joined its first index. */
  private static Tensor openToTheEast(Tensor site) {
    return site.permute(0, 4, 1, 2, 3).fused(2, 1, 1, 1, 0);
  }

  /** On a ring of four, a fermion can go either way round. */
  @Property(seed = SEED, tries = 6)
  @Needs({Needs.Ability.CHARGES, Needs.Ability.ANY_STATE})
  void isExactOnIsolatedPlaquettesOfFermions(@ForAll long seed, @ForAll boolean complex) {

    UnitCell cell = UnitCell.rectangle(2, 2);
    RandomGenerator random = new SplittableRandom(seed);
    Ipeps state =
        FermionGenerators.graded(
            random,
            Generators.state(
                random,
                cell,
                complex,
                1,
                link ->
                    link.other(cell) > link.site() && (isExactOnLoops() || link.site() != 2)
                        ? 3
                        : 1));
    // The links that leave the ring have one value each, and close on the ring itself.
    Tensor psi =
        algebra()
            .contract("apqwn, brneq, cwxps, desrx -> adbc", state.tensors().toArray(Tensor[]::new))
            .normalized();
    Tensor rows =
        psi.split(1, psi.leg(1).split(2))
            .split(0, psi.leg(0).split(2))
            .permute(0, 2, 1, 3, 4, 5)
            .fused(2, 4);

    assertClose(
        densities().of(converge(state), new Diagonal(0, Direction.EAST)),
        algebra().multiply(rows, rows.adjoint()).dense(),
        1e-9);
  }

  /** A rotation of all links at once keeps the symmetry. */
  @Property(seed = SEED, tries = 3)
  @Needs(Needs.Ability.SYMMETRIC_STATE)
  void observablesIgnoreARotationOfAllLinks(@ForAll("states") Ipeps state, @ForAll long seed) {
    Tensor rotation = algebra().qr(Tensor.random(new SplittableRandom(seed), false, 2, 2)).q();
    Tensor rotated =
        algebra()
            .contract(
                "sULDR, uU, lL, dD, rR -> suldr",
                state.tensor(0),
                rotation,
                rotation,
                rotation,
                rotation);
    assertSameDensities(converge(state.withTensors(List.of(rotated))), converge(state));
  }

  @Property(seed = SEED, tries = 2)
  void aRestoredEnvironmentIsTheSameAndStaysConverged(@ForAll("states") Ipeps state) {
    Environment found = converge(state);
    Environment restored = scheme().restore(state, found.tensors());
    assertSameDensities(restored, found);
    assertSameDensities(scheme().reconverge(restored).environment(), found);
  }

  @Example
  @Needs({Needs.Ability.NETWORKS, Needs.Ability.LOOPS})
  void givesOnsagersPartitionFunction() {
    for (double beta : new double[] {0.3, 0.6}) {
      ContractsNetworks.Contraction found =
          scheme()
              .as(ContractsNetworks.class)
              .orElseThrow()
              .contract(KnownCases.isingPartitionFunction(UnitCell.rectangle(1, 1), beta));
      assertThat(found.convergence().converged()).isTrue();
      assertThat(found.logValuePerSite())
          .isCloseTo(KnownCases.onsagerLogPartitionFunction(beta), within(1e-10));
    }
  }

  @Override
  final boolean has(Needs.Ability ability) {
    return switch (ability) {
      case CHARGES -> scheme().takesBlocks();
      case LOOPS -> isExactOnLoops();
      case ANY_STATE -> !scheme().is(SquareSymmetric.class);
      case SYMMETRIC_STATE -> scheme().is(SquareSymmetric.class);
      case NETWORKS -> scheme().is(ContractsNetworks.class);
      default -> true;
    };
  }

  private EnvironmentScheme scheme() {
    return components().get(EnvironmentScheme.class);
  }

  /** The state's environment, which must have converged. */
  protected final Environment converge(Ipeps state) {
    EnvironmentScheme.Solution solution = components().get(EnvironmentScheme.class).converge(state);
    assertThat(solution.convergence().converged()).as("%s", solution.convergence()).isTrue();
    return solution.environment();
  }

  private Densities densities() {
    return components().get(Densities.class);
  }

  private static Link link(Ipeps state, int which) {
    List<Link> links = state.cell().links();
    return links.get(Math.floorMod(which, links.size()));
  }

  private void assertSameDensities(Environment actual, Environment expected) {
    for (Link link : expected.state().cell().links()) {
      assertClose(densities().of(actual, link), densities().of(expected, link), TOLERANCE);
    }
  }
}
