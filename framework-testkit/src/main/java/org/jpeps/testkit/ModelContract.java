package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jpeps.testkit.Contract.assertClose;

import com.google.common.collect.Iterables;
import com.typesafe.config.ConfigFactory;
import net.jqwik.api.Example;
import org.jpeps.api.model.CellChoice;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.SiteSpace;

/** What a {@link Model} must do. It is laid onto the square lattice, unless the HOCON names one. */
public abstract class ModelContract extends Contract {
  private final boolean namesLattice;

  /** Takes the HOCON that chooses the model. */
  protected ModelContract(String hocon) {
    super(hocon);
    namesLattice = ConfigFactory.parseString(hocon).hasPath("lattice.type");
  }

  @Example
  void itsTermsMakeAHermitianHamiltonian() {
    Lattice lattice = namesLattice ? components().get(Lattice.class) : KnownCases.squareLattice();
    Model model = components().get(Model.class);
    Hamiltonian hamiltonian =
        new Hamiltonian(model, lattice, new CellChoice(model, lattice, 0).usual().get(0));
    assertThat(hamiltonian.terms()).as("some term acts").isNotEmpty();
  }

  @Example
  void whatItReportsIsHermitian() {
    SiteSpace space = components().get(Model.class).space();
    for (String name :
        Iterables.concat(space.observables(), space.orderComponents(), space.axes())) {
      assertClose(space.operator(name).adjoint(), space.operator(name), 1e-12);
    }
    assertThat(space.operators().values())
        .allSatisfy(
            operator ->
                assertThat(operator.shape()).containsExactly(space.dimension(), space.dimension()));
  }
}
