package org.jpeps.runtime.internal.config;

import java.util.List;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Spiral;

/**
 * The section {@code lattice.spiral}.
 *
 * @param q empty for the wave vector of mean field, which a minimiser may then change
 * @param axis empty for the best that H allows
 */
public record SpiralSettings(Optional<List<Double>> q, Optional<Spiral.Axis> axis) {
  public static final String KEY = "lattice.spiral";

  public SpiralSettings {
    if (q.isPresent() && q.get().size() != 2) {
      throw new BadInputException(KEY + ".q", "expected two numbers, such as [1, 1], or auto");
    }
  }
}
