package org.jpeps.environment.internal.ctmrg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.environment.ContractsNetworks;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Network;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.testkit.BlockGenerators;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.FermionGenerators;
import org.jpeps.testkit.Generators;
import org.jpeps.testkit.KnownCases;

/** Overlaps of two states, against wave functions that can be written down. */
class NetworkContractionTest {
  private static final UnitCell CELL = UnitCell.rectangle(2, 2);

  private final Components components = Components.of("environment { type = ctm, chi = 24 }");
  private final TensorAlgebra algebra = components.algebra();

  private double logValue(Network network) {
    ContractsNetworks.Contraction found =
        components
            .get(EnvironmentScheme.class)
            .as(ContractsNetworks.class)
            .orElseThrow()
            .contract(network);
    assertThat(found.convergence().converged()).isTrue();
    return found.logValuePerSite();
  }

  private static Ipeps plaquettes(RandomGenerator random, boolean complex, int dimension) {
    return Generators.state(
        random, CELL, complex, 1, link -> link.other(CELL) > link.site() ? dimension : 1);
  }

  private Tensor waveFunction(Ipeps plaquettes) {
    return algebra.contract(
        "apqwn, brneq, cwxps, desrx -> abcd", plaquettes.tensors().toArray(Tensor[]::new));
  }

  @Property(seed = "1", tries = 4)
  void isolatedPlaquettesOfUnequalDimensionsHaveTheirOwnOverlap(
      @ForAll long seed, @ForAll boolean complex) {
    RandomGenerator random = new SplittableRandom(seed);
    Ipeps bra = plaquettes(random, complex, 2);
    Ipeps ket = plaquettes(random, complex, 3);
    assertThat(logValue(Network.overlap(bra, ket)))
        .isCloseTo(Math.log(waveFunction(bra).inner(waveFunction(ket)).abs()) / 4, within(1e-9));
  }

  @Property(seed = "2", tries = 4)
  void soDoThoseWithChargesOrOfFermions(@ForAll long seed, @ForAll boolean fermions) {
    RandomGenerator random = new SplittableRandom(seed);
    Ipeps dense = plaquettes(random, true, 3);
    Ipeps ket =
        fermions ? FermionGenerators.graded(random, dense) : BlockGenerators.charged(random, dense);
    Ipeps bra =
        ket.withTensors(
            ket.tensors().stream()
                .map(tensor -> tensor.plusMultiple(0.3, Blocks.randomLike(random, true, tensor)))
                .toList());
    assertThat(logValue(Network.overlap(bra, ket)))
        .isCloseTo(Math.log(waveFunction(bra).inner(waveFunction(ket)).abs()) / 4, within(1e-9));
  }

  /** Its squared amplitudes are the Ising weights. Two temperatures overlap as their mean. */
  @Example
  void classicalIsingStatesOverlapAsOnsagerSays() {
    UnitCell cell = UnitCell.sheared(3, 1, 1);
    assertThat(
            logValue(
                Network.overlap(
                    KnownCases.classicalIsing(cell, 0.2), KnownCases.classicalIsing(cell, 0.5))))
        .isCloseTo(KnownCases.onsagerLogPartitionFunction(0.35), within(1e-10));
  }

  @Example
  void statesOnDifferentCellsAreRefused() {
    assertThatThrownBy(
            () ->
                Network.overlap(
                    KnownCases.classicalIsing(CELL, 0.2),
                    KnownCases.classicalIsing(UnitCell.checkerboard(), 0.2)))
        .hasMessageContaining("tile both onto one cell");
  }
}
