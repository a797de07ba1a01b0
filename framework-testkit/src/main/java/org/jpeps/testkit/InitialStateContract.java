package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jpeps.testkit.Contract.assertClose;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;

/** What an {@link InitialState} must do. */
public abstract class InitialStateContract extends Contract {
  /** Takes the HOCON that chooses the starting state. */
  protected InitialStateContract(String hocon) {
    super(hocon);
  }

  /** The cells to try. A state that is tied to one, as a file's is, narrows them. */
  @Provide
  protected Arbitrary<UnitCell> cells() {
    return Generators.cells();
  }

  @Example
  @Needs(Needs.Ability.CHARGES)
  void hasTheChargesThatAreConserved() {
    InitialState initial = components().get(InitialState.class);

    Ipeps state =
        initial.prepare(
            KnownCases.hamiltonian(
                    UnitCell.checkerboard(), new Term(Term.NEAREST, KnownCases.exchange()))
                .conserving(List.of("Sz"), algebra()));

    assertThat(state.conservation()).isPresent();
    assertThat(state.tensors()).allMatch(tensor -> tensor.hasCharges() && tensor.norm() > 0);
  }

  @Property(seed = SEED, tries = 4)
  void fitsTheHamiltonianAndTheBondDimensionAndRepeats(@ForAll("cells") UnitCell cell) {
    Hamiltonian hamiltonian =
        KnownCases.hamiltonian(
            cell,
            new Term(Term.NEAREST, KnownCases.SPIN_HALF.operator("Z Z").times(-1)),
            new Term(Term.SITE, KnownCases.SPIN_HALF.operator("X")));
    InitialState initial = components().get(InitialState.class);
    initial.check(hamiltonian);
    Ipeps state = initial.prepare(hamiltonian);
    assertThat(state.cell()).isEqualTo(cell);
    assertThat(state.physicalDimension()).isEqualTo(2);
    assertThat(state.largestDimension()).isLessThanOrEqualTo(2);
    Ipeps again = initial.prepare(hamiltonian);
    for (int site : cell.sites()) {
      assertThat(state.tensor(site).norm()).isFinite().isPositive();
      assertClose(again.tensor(site), state.tensor(site), 0);
    }
  }

  /** A state that is tied to a cell brings its own charges, or none. */
  @Override
  final boolean has(Needs.Ability ability) {
    InitialState initial = components().get(InitialState.class);
    return initial.takesBlocks() && initial.cell().isEmpty();
  }
}
