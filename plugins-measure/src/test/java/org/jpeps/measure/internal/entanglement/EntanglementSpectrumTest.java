package org.jpeps.measure.internal.entanglement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.measure.Course;
import org.jpeps.api.measure.Specimen;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Arnoldi;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.KnownCases;

/** The entanglement spectrum, against wave functions and transfer matrices that are written out. */
class EntanglementSpectrumTest {
  private static final int WIDTH = 4;

  private final Components components =
      Components.of(
          "model.type = heisenberg, lattice.type = square, environment { type = ctm, chi = 16 }, measure.entanglement-spectrum.width = 4");
  private final TensorAlgebra algebra = components.algebra();

  private Environment environment(Ipeps state) {
    return components.get(EnvironmentScheme.class).converge(state).environment();
  }

  private List<EntanglementSpectrum.Level> measured(Ipeps state) {
    Hamiltonian hamiltonian =
        KnownCases.hamiltonian(state.cell(), new Term(Term.NEAREST, KnownCases.exchange()));
    Environment environment = environment(state);
    Specimen specimen =
        new Specimen(
            hamiltonian,
            components.get(EnvironmentScheme.class),
            environment,
            components.values(hamiltonian, environment),
            Course.NONE);
    return ((List<?>)
            components
                .measurement("entanglement-spectrum")
                .measure(specimen)
                .values()
                .get("entanglementSpectrum")
                .orElseThrow())
        .stream().map(EntanglementSpectrum.Level.class::cast).toList();
  }

  /**
   * Holds the lowest levels against a matrix on four sites, by projecting it onto each momentum.
   */
  private void assertLevelsOf(Tensor density, List<EntanglementSpectrum.Level> found) {
    // It moves the state of each row to the next one southward.
    Tensor shift =
        Tensor.identity(16).reshape(2, 2, 2, 2, 16).permute(3, 0, 1, 2, 4).reshape(16, 16);
    double largest = algebra.eigenvalues(density).get(0).abs();
    for (double momentum : new double[] {-0.5, 0, 0.5, 1}) {
      Tensor projector = Tensor.zeros(16, 16);
      Tensor power = Tensor.identity(16);
      for (int j = 0; j < WIDTH; j++) {
        projector =
            projector.plus(power.times(new Complex(0, Math.PI * momentum * j).exp().times(0.25)));
        power = algebra.multiply(shift, power);
      }
      List<Complex> exact = algebra.eigenvalues(algebra.multiply(density, projector));
      List<EntanglementSpectrum.Level> own =
          found.stream().filter(level -> level.momentum() == momentum).toList();
      for (int i = 0; i < 2; i++) {
        assertThat(own.get(i).level())
            .isCloseTo(Math.log(largest / exact.get(i).abs()), within(1e-6));
      }
    }
    assertThat(found).extracting(EntanglementSpectrum.Level::level).isSorted().startsWith(0.0);
  }

  /** Complex tensors tell k from −k. */
  @Property(seed = "1", tries = 3)
  void isolatedLaddersHaveThatOfOneLeg(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Tensor west = Tensor.random(random, true, 2, 2, 1, 2, 2);
    Tensor east = Tensor.random(random, true, 2, 2, 2, 2, 1);
    Tensor amplitudes =
        algebra.multiply(
            ring(west.fused(1, 2, 1, 1)),
            ring(east.permute(0, 1, 4, 3, 2).fused(1, 2, 1, 1)).transpose());
    assertLevelsOf(
        algebra.multiply(amplitudes, amplitudes.adjoint()),
        measured(Ipeps.of(UnitCell.rectangle(2, 1), List.of(west, east))));
  }

  private Tensor ring(Tensor site) {
    return algebra.contract("apqw, bqrx, crsy, dspz -> (abcd)(wxyz)", site, site, site, site);
  }

  @Property(seed = "2", tries = 3)
  void anyStateHasThatOfItsCylindersTransferMatrix(@ForAll long seed) {
    Ipeps state = generic(seed);
    Tensor a = state.tensor(0);
    Tensor column =
        algebra.contract("apeqw, bqfrx, crgsy, dshpz -> (abcd)(efgh)(wxyz)", a, a, a, a);
    Tensor west = Tensor.identity(16);
    Tensor east = Tensor.identity(16);
    for (int x = 0; x < 200; x++) {
      west = algebra.contract("lL, slr, sLR -> rR", west, column, column.conj()).normalized();
      east = algebra.contract("rR, slr, sLR -> lL", east, column, column.conj()).normalized();
    }
    assertLevelsOf(algebra.multiply(east, west.transpose()), measured(state));
  }

  /** What winds round the cylinder decays with its width. */
  @Example
  void aRingOfEdgesApproachesTheCylindersFixedPoint() {
    Environment environment = environment(generic(3));
    List<Double> distances =
        Stream.of(4, 8)
            .map(
                width ->
                    new HalfCylinder(environment, width, algebra, components.get(Arnoldi.class)))
            .map(
                cylinder ->
                    cylinder
                        .ring(Direction.WEST)
                        .overTrace()
                        .minus(cylinder.on(Direction.WEST).matrix().overTrace())
                        .norm())
            .toList();
    assertThat(distances.get(0)).isBetween(1e-8, 1e-2);
    assertThat(distances.get(1)).isLessThan(distances.get(0) / 20);
  }

  private static Ipeps generic(long seed) {
    Tensor product = Tensor.identity(32).slice(0, 0, 1).reshape(2, 2, 2, 2, 2);
    Tensor noise = Tensor.random(new SplittableRandom(seed), true, 2, 2, 2, 2, 2).normalized();
    return Ipeps.of(UnitCell.rectangle(1, 1), List.of(product.plusMultiple(0.7, noise)));
  }
}
