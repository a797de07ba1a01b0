package org.jpeps.models;

import com.google.inject.Inject;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.model.ProductStates;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;

/** A product state: along one axis, or else the model's own. */
final class ProductStart implements InitialState {
  enum Axis {
    X,
    Y,
    Z
  }

  record Settings(Optional<Axis> direction, Optional<String> order) {
    Settings {
      if (direction.isPresent() && order.isPresent()) {
        throw new BadInputException(
            "state.initial.order", "has no effect beside a direction; give one or the other");
      }
    }
  }

  private final Settings settings;
  private final ProductStates productStates;
  private final CoherentStates coherent;

  @Inject
  ProductStart(Settings settings, ProductStates productStates, CoherentStates coherent) {
    this.settings = settings;
    this.productStates = productStates;
    this.coherent = coherent;
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public void check(Hamiltonian hamiltonian) {
    if (settings.direction().isEmpty()) {
      productStates.check(hamiltonian, settings.order());
    } else if (hamiltonian.conservation().isPresent()) {
      prepare(hamiltonian);
    }
  }

  @Override
  public Ipeps prepare(Hamiltonian hamiltonian) {
    return settings
        .direction()
        .map(axis -> hamiltonian.charged(along(axis, hamiltonian)))
        .orElseGet(() -> productStates.lowest(hamiltonian, settings.order()));
  }

  private Ipeps along(Axis axis, Hamiltonian hamiltonian) {
    SiteSpace space = hamiltonian.space();
    Tensor operator = space.operator(space.axes().get(List.of(Axis.values()).indexOf(axis)));
    Tensor vector = coherent.maximising(hamiltonian.lattice(), place -> operator);
    return Ipeps.product(
        hamiltonian.cell(), Collections.nCopies(hamiltonian.cell().size(), vector));
  }
}
