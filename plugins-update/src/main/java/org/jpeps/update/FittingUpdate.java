package org.jpeps.update;

import org.jpeps.api.BadInputException;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.update.Step;
import org.jpeps.api.update.Update;

/** An update that fits each layer of gates in an environment. They differ only in the next one. */
abstract class FittingUpdate implements Update {
  private final GateFit fit;
  private final FitSettings settings;

  FittingUpdate(GateFit fit, FitSettings settings) {
    this.fit = fit;
    this.settings = settings;
  }

  /** The environment for the next layer, after one has changed the state. */
  abstract Environment follow(Environment old, Change change);

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public final boolean takesWideTerms() {
    return true;
  }

  /** The metric of a fit is that of a link, or of three tensors round a corner. */
  @Override
  public final void check(Hamiltonian hamiltonian) {
    for (PlacedTerm term : hamiltonian.wideTerms()) {
      SiteGroup group = term.group();
      if (group.tensors().size() > 3 || Math.max(group.width(), group.height()) > 2) {
        throw new BadInputException(
            "update.type",
            "this update fits up to three tensors of one plaquette, which do not hold the term on '%s'. The simple and the variational update take any term"
                .formatted(term.name()));
      }
    }
    fit.check(hamiltonian);
    Trotter.check(hamiltonian);
  }

  @Override
  public Environment step(Environment current, Step step) {
    return fit.step(
        current, step, step.number() == 1 ? settings.forFirstStep() : settings, this::follow);
  }

  @Override
  public final double largestTensor(Hamiltonian hamiltonian, int ancilla) {
    return fit.largestTensor(hamiltonian, ancilla, settings);
  }
}
