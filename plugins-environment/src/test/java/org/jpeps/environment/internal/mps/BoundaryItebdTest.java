package org.jpeps.environment.internal.mps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.EnvironmentContract;
import org.jpeps.testkit.Generators;
import org.jpeps.testkit.KnownCases;

class BoundaryItebdTest extends EnvironmentContract {
  BoundaryItebdTest() {
    super("environment { type = boundary-itebd, chi = 24 }");
  }

  static void assertAgreesWithCtm(Ipeps state, int chi) {
    Hamiltonian hamiltonian =
        KnownCases.hamiltonian(
            state.cell(),
            new Term(Term.NEAREST, KnownCases.exchange()),
            new Term(Term.NEXT_NEAREST, KnownCases.SPIN_HALF.operator("Sx Sy")));
    double[] energies =
        Stream.of("ctm", "boundary-itebd")
            .map(type -> Components.of("environment { type = %s, chi = %d }".formatted(type, chi)))
            .mapToDouble(
                parts ->
                    parts
                        .values(
                            hamiltonian,
                            parts.get(EnvironmentScheme.class).converge(state).environment())
                        .energyPerSite())
            .toArray();
    assertThat(energies[1]).isCloseTo(energies[0], within(1e-6));
  }

  @Example
  void agreesWithCtmOnAComplexCellWithoutSymmetry() {
    assertAgreesWithCtm(
        Generators.state(new SplittableRandom(5), UnitCell.rectangle(3, 2), true, 0.7, link -> 2),
        20);
  }

  @Example
  @net.jqwik.api.Tag("slow")
  void agreesWithCtmOnAComplexCellAtBondDimensionThree() {
    assertAgreesWithCtm(
        Generators.state(new SplittableRandom(6), UnitCell.rectangle(3, 2), true, 0.5, link -> 3),
        30);
  }
}
