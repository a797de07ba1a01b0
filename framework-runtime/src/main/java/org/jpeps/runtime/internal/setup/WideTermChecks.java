package org.jpeps.runtime.internal.setup;

import org.jpeps.api.BadInputException;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.WideFrames;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.update.Update;

/** What terms beyond two tensors of a plaquette need of the update and of the environment. */
public final class WideTermChecks {
  private WideTermChecks() {}

  /**
   * Refuses an update that cannot take the Hamiltonian's terms; {@code name} is as users know it.
   */
  public static void update(Update update, String name, Hamiltonian hamiltonian) {
    if (!hamiltonian.wideTerms().isEmpty() && !update.takesWideTerms()) {
      throw new BadInputException(
          "update.type",
          "the update '%s' takes terms on one or two tensors of a plaquette, unlike that on '%s'. The simple and the variational update take any term"
              .formatted(name, hamiltonian.wideTerms().get(0).name()));
    }
  }

  /** Likewise a scheme that cannot frame a group of sites. */
  public static void scheme(EnvironmentScheme scheme, String name, SiteGroup group) {
    if (Math.max(group.width(), group.height()) > 2 && !scheme.is(WideFrames.class)) {
      throw new BadInputException(
          "environment.type",
          "the environment '%s' cannot frame the %dx%d tensors of the sites %s. ctm can"
              .formatted(name, group.width(), group.height(), group.offsets()));
    }
  }
}
