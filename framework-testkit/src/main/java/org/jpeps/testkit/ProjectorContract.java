package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jpeps.api.environment.ContractsNetworks;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.environment.Projector;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Diagonal;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.UnitCell;

/**
 * What a {@link Projector} must do. It is tried within {@code ctm} and {@code c4v}, which must be
 * on the class path.
 */
public abstract class ProjectorContract extends ContractOnStates {
  private static final double TOLERANCE = 1e-7;

  private final String hocon;

  /** Takes the HOCON that chooses the projector. */
  protected ProjectorContract(String hocon) {
    super(hocon + "\nenvironment { type = ctm, chi = 24 }");
    this.hocon = hocon;
  }

  @Provide
  Arbitrary<Ipeps> states() {
    return Generators.states(2);
  }

  @Provide
  Arbitrary<Ipeps> symmetric() {
    return Generators.symmetricStates(3);
  }

  /** Below the critical temperature, the search must also break the symmetry. */
  @Example
  void givesOnsagersValuesInBothSchemes() {
    UnitCell cell = UnitCell.rectangle(1, 1);
    Hamiltonian bonds =
        KnownCases.hamiltonian(cell, new Term(Term.NEAREST, KnownCases.SPIN_HALF.operator("Z Z")));
    for (Components scheme : List.of(components(), in("c4v"))) {
      for (double beta : new double[] {0.3, 0.5}) {
        LocalValues values =
            scheme.values(bonds, converge(scheme, KnownCases.classicalIsing(cell, beta)));
        assertThat(values.energyPerSite() / 2)
            .isCloseTo(KnownCases.onsagerCorrelation(beta), within(1e-8));
        assertThat(Math.abs(values.expectation("Z", 0, 0)))
            .isCloseTo(KnownCases.onsagerMagnetisation(beta), within(1e-8));
      }
    }
  }

  @Example
  void givesOnsagersPartitionFunction() {
    ContractsNetworks scheme =
        components().get(EnvironmentScheme.class).as(ContractsNetworks.class).orElseThrow();
    assertThat(
            scheme
                .contract(KnownCases.isingPartitionFunction(UnitCell.checkerboard(), 0.5))
                .logValuePerSite())
        .isCloseTo(KnownCases.onsagerLogPartitionFunction(0.5), within(1e-10));
  }

  @Property(seed = SEED, tries = 4)
  void agreesWithTheDefaultOnAnyCell(@ForAll("states") Ipeps state) {
    assertAsDefault(converge(components(), state));
  }

  @Property(seed = SEED, tries = 3)
  void agreesWithItWithCharges(@ForAll("charged") Ipeps state) {
    assertAsDefault(converge(components(), state));
  }

  @Property(seed = SEED, tries = 3)
  void agreesWithItForFermions(@ForAll("fermionic") Ipeps state) {
    assertAsDefault(converge(components(), state));
  }

  @Property(seed = SEED, tries = 3)
  void agreesWithItOnASymmetricTensor(@ForAll("symmetric") Ipeps state) {
    assertAsDefault(converge(in("c4v"), state));
  }

  /** As the fast full update moves its environment. */
  @Property(seed = SEED, tries = 3)
  void advancingAcrossARegaugedLinkChangesNothing(
      @ForAll("states") Ipeps state, @ForAll("gauges") GaugeChange gauge) {
    Link link = state.cell().links().get(0);
    assertAsDefault(
        converge(components(), state).advanced(gauge.apply(state, link, algebra()), List.of(link)));
  }

  @Example
  @Needs(Needs.Ability.DERIVATIVE)
  void hasAnExactGradientWhereChiTruncates() {
    GradientContract directional = new GradientContract(hocon + "\nenvironment.type = ctm") {};
    directional.matchesFiniteDifferencesWhereChiTruncates(1, UnitCell.checkerboard(), true);
    directional.isFiniteAndRightWhereLinksAreUnused();
    new GradientContract(
        hocon + "\nenvironment.type = c4v") {}.matchesFiniteDifferencesWhereChiTruncates(
        2, UnitCell.rectangle(1, 1), true);
  }

  @Example
  @Needs(Needs.Ability.DERIVATIVE)
  void hasOneWithChargesAndForFermions() {
    GradientContract directional = new GradientContract(hocon + "\nenvironment.type = ctm") {};
    directional.matchesThemWithChargesWhereSectorsAreEmpty(3, false);
    directional.matchesThemForFermions(4, UnitCell.checkerboard(), true);
  }

  @Override
  final boolean has(Needs.Ability ability) {
    return components().get(Projector.class).isDifferentiable();
  }

  private Components in(String scheme) {
    return Components.of(hocon + "\nenvironment { chi = 24, type = " + scheme + " }");
  }

  private static Environment converge(Components scheme, Ipeps state) {
    EnvironmentScheme.Solution solution = scheme.get(EnvironmentScheme.class).converge(state);
    assertThat(solution.convergence().converged()).as("%s", solution.convergence()).isTrue();
    return solution.environment();
  }

  private void assertAsDefault(Environment actual) {
    Environment expected =
        converge(
            Components.of("projector.type = corners, environment { type = ctm, chi = 32 }"),
            actual.state());
    Densities densities = components().get(Densities.class);
    List<Pair> pairs = new ArrayList<>(actual.state().cell().links());
    pairs.add(new Diagonal(0, Direction.EAST));
    pairs.forEach(
        pair -> assertClose(densities.of(actual, pair), densities.of(expected, pair), TOLERANCE));
  }
}
