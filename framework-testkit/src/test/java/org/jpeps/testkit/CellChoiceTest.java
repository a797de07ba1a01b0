package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.jpeps.api.model.CellChoice;
import org.jpeps.api.model.Coefficient;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;

class CellChoiceTest {
  private static final Term FIELD = new Term(Term.SITE, KnownCases.SPIN_HALF.operator("Sz"));

  private record Spins(SiteSpace space, List<Term> terms) implements Model {}

  private static CellChoice choice(Term... terms) {
    return new CellChoice(
        new Spins(KnownCases.SPIN_HALF, List.of(terms)), KnownCases.squareLattice(), 0);
  }

  @Property(seed = Contract.SEED, tries = 30)
  void theCellOfAWaveIsItsPeriod(
      @ForAll @IntRange(min = 1, max = 9) int period, @ForAll @IntRange(max = 8) int alongY) {
    Term wave =
        FIELD.with(
            Coefficient.ofPosition(
                (x, y) -> Math.sin(2 * Math.PI * (x + alongY * y) / period + 0.3)));
    UnitCell cell = choice(wave).holding(UnitCell.rectangle(1, 1));
    assertThat(cell.size()).isEqualTo(period);
    Hamiltonian hamiltonian = KnownCases.hamiltonian(cell, wave);
    for (int at = 0; at < 400; at++) {
      int x = at % 20 - 7;
      int y = at / 20 - 7;
      assertThat(2 * hamiltonian.onSite(cell.siteAt(x, y)).get(0, 0).re())
          .isCloseTo(wave.coefficient().at(x, y, 0), within(1e-12));
    }
  }

  @Example
  void whatDoesNotRepeatIsRefused() {
    for (Coefficient coefficient :
        List.of(
            Coefficient.ofPosition((x, y) -> x),
            Coefficient.ofPosition((x, y) -> Math.cos(0.785 * y)),
            Coefficient.ofPosition((x, y) -> Math.exp(x)),
            Coefficient.ofPosition((x, y) -> x == 40 && y == 3 ? 1 : 0),
            Coefficient.ofPosition((x, y) -> x > 500 ? 1 : 0),
            Coefficient.of((x, y, t) -> t * x))) {
      assertThatThrownBy(() -> choice(FIELD.with(coefficient)).usual())
          .hasMessageContaining("does not repeat");
    }
  }

  @Example
  void aPatternThatAppearsLateIsNotMissed() {
    Hamiltonian late =
        KnownCases.hamiltonian(
            UnitCell.checkerboard(),
            FIELD.with(Coefficient.of((x, y, t) -> t > 99 ? Math.floorMod(x, 2) : 1)));
    assertThatThrownBy(() -> late.at(100)).hasMessageContaining("no longer repeats");
  }

  @Provide
  Arbitrary<SiteGroup> groups() {
    return Generators.groups();
  }

  @Property(seed = Contract.SEED, tries = 30)
  void someUsualCellHoldsEachOrderAndTakesAnyGate(@ForAll("groups") SiteGroup group) {
    Term term = Term.at(group.offsets(), Tensor.identity(1 << group.offsets().size()), "key");
    for (UnitCell small : KnownCases.squareLattice().cells()) {
      assertThat(choice(term).usual())
          .anyMatch(cell -> cell.holds(small) && KnownCases.hamiltonian(cell, term).takesGates());
    }
  }

  @Example
  void aConjugateMayBeWrittenFromTheOtherEnd() {
    Tensor hop = KnownCases.SPIN_HALF.operator("S+ S-").times(new Complex(1, 2));
    Hamiltonian both =
        KnownCases.hamiltonian(
            UnitCell.checkerboard(),
            new Term("x", hop),
            Term.at(List.of(new Offset(1, 0), new Offset(0, 0)), hop.conj(), "key"));
    Contract.assertClose(
        both.couplings().get(new Link(1, Direction.EAST)), hop.plus(hop.adjoint()), 1e-15);
  }
}
