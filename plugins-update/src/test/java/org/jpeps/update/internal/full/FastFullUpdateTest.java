package org.jpeps.update.internal.full;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.update.Step;
import org.jpeps.api.update.Update;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.GaugeChange;
import org.jpeps.testkit.Generators;
import org.jpeps.testkit.KnownCases;

class FastFullUpdateTest {
  private final Components components =
      Components.of(
          "update.type = fast-full, gauge.type = local, environment { type = ctm, chi = 24 }");

  @Provide
  Arbitrary<GaugeChange> gauges() {
    return Generators.gauges();
  }

  @Property(seed = "1", tries = 3)
  void aGaugeChangeOnALinkChangesNoLaterObservable(
      @ForAll("gauges") GaugeChange gauge, @ForAll @IntRange(max = 3) int link) {
    UnitCell cell = UnitCell.checkerboard();
    Hamiltonian hamiltonian =
        KnownCases.hamiltonian(cell, new Term(Term.NEAREST, KnownCases.exchange()));
    Ipeps state = Generators.state(new SplittableRandom(gauge.seed()), cell, false, 0.3, any -> 2);
    LocalValues expected = evolved(state, hamiltonian);
    LocalValues actual =
        evolved(gauge.apply(state, cell.links().get(link), components.algebra()), hamiltonian);
    assertThat(actual.energyPerSite()).isCloseTo(expected.energyPerSite(), within(1e-6));
    assertThat(actual.orderParameter()).isCloseTo(expected.orderParameter(), within(1e-6));
  }

  private LocalValues evolved(Ipeps state, Hamiltonian hamiltonian) {
    Update update = components.get(Update.class);
    Environment current = update.start(state);
    for (int number = 1; number <= 4; number++) {
      current = update.step(current, new Step(hamiltonian, Complex.of(-0.05), 2, number));
    }
    return components.values(hamiltonian, current);
  }
}
