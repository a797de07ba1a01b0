package org.jpeps.environment;

import java.util.Optional;
import org.jpeps.api.state.BondDimension;

/** The default for the dimension of an environment's own links. */
final class Chi {
  private Chi() {}

  static int orDefault(Optional<Integer> chi, BondDimension bondDimension) {
    int d = bondDimension.value();
    return chi.orElse(Math.max(10 * d, 2 * d * d));
  }
}
