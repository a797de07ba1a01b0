package org.jpeps.measure.internal.correlation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.testkit.BlockGenerators;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.FermionGenerators;
import org.jpeps.testkit.Generators;
import org.jpeps.testkit.KnownCases;

/** Two operators by a boundary MPS, against the exact contraction of their rectangle. */
class DistantPairsTest {
  private final Components components = Components.of("environment { type = ctm, chi = 16 }");

  @Provide
  Arbitrary<Ipeps> states() {
    return Arbitraries.oneOf(Generators.states(2), BlockGenerators.states());
  }

  @Provide
  Arbitrary<Ipeps> fermionic() {
    return FermionGenerators.states();
  }

  private DistantPairs pairs(Environment environment) {
    return new DistantPairs(environment, 1, 48, components.get(DistantPairs.Tools.class));
  }

  private Environment converge(Ipeps state) {
    return components.get(EnvironmentScheme.class).converge(state).environment();
  }

  private void assertAsInTheWindow(Ipeps state, long seed) {
    Environment environment = converge(state);
    DistantPairs pairs = pairs(environment);
    Leg both = state.physicalLeg().power(2);
    Tensor operator =
        Blocks.random(new SplittableRandom(seed), true, List.of(both, both.dual()), Charge.NONE)
            .dense();
    for (Offset offset :
        List.of(new Offset(2, 1), new Offset(-1, 2), new Offset(0, -2), new Offset(-2, -2))) {
      PlacedTerm term =
          new PlacedTerm(
              "",
              new SiteGroup(0, List.of(new Offset(0, 0), offset), state.physicalDimension()),
              operator,
              state.physicalLeg());
      PlacedTerm sorted = term.sorted(state.cell());
      Tensor density =
          components
              .get(Densities.class)
              .on(environment, List.of(sorted.group()))
              .get(sorted.group());
      assertThat(pairs.expectation(term).minus(sorted.operator().adjoint().inner(density)).abs())
          .as("%s: %s", offset, pairs.expectation(term))
          .isLessThan(1e-7);
    }
  }

  @Property(seed = "1", tries = 4)
  void agreeWithTheWindowOnAnyCell(@ForAll("states") Ipeps state, @ForAll long seed) {
    assertAsInTheWindow(state, seed);
  }

  @Property(seed = "2", tries = 3)
  void soDoThoseOfFermions(@ForAll("fermionic") Ipeps state, @ForAll long seed) {
    assertAsInTheWindow(state, seed);
  }

  /** A Toeplitz determinant: McCoy and Wu, The Two-Dimensional Ising Model, chapter VIII. */
  @Example
  void theIsingModelHasItsCorrelatorAlongTheDiagonal() {
    double beta = 0.5;
    int n = 5;
    double k = Math.pow(Math.sinh(2 * beta), -2);
    IntToDoubleFunction entry =
        m ->
            IntStream.range(0, 400)
                .mapToDouble(i -> 2 * Math.PI * i / 400)
                .map(
                    angle ->
                        Math.cos(
                            Math.atan2(k * Math.sin(angle), 1 - k * Math.cos(angle)) - m * angle))
                .average()
                .orElseThrow();
    Tensor toeplitz =
        Tensor.real(
            IntStream.range(0, n * n)
                .mapToDouble(i -> entry.applyAsDouble(i / n - i % n))
                .toArray(),
            n,
            n);
    double exact =
        components.algebra().eigenvalues(toeplitz).stream()
            .reduce(Complex::times)
            .orElseThrow()
            .re();
    PlacedTerm term =
        new PlacedTerm(
            "",
            new SiteGroup(0, List.of(new Offset(0, 0), new Offset(-n, n)), 2),
            KnownCases.SPIN_HALF.operator("Z Z"));
    assertThat(
            pairs(converge(KnownCases.classicalIsing(UnitCell.rectangle(1, 1), beta)))
                .expectation(term)
                .re())
        .isCloseTo(exact, within(1e-7));
  }
}
