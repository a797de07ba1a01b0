package org.jpeps.update.internal.variational;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.Plaquettes;
import org.jpeps.api.environment.Shortcuts;
import org.jpeps.api.state.Diagonal;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Support;
import org.jpeps.api.tensor.Tensor;

/**
 * The density matrices whose energy a descent lowers.
 *
 * <p>The error from χ in a link's energy grows with the entanglement, so a descent on it walks away
 * even from the best state. Where the square's symmetry makes that cheap, a link is read within a
 * plaquette, and with δ = E(plaquette) − E(link) the energy is
 *
 * <pre>
 *   E(plaquette) + δ₀ tanh(δ / δ₀)
 * </pre>
 *
 * While δ is small this lacks the leading error. A large δ, which a descent could exploit, adds
 * only a constant.
 */
record EnergyReading(Densities densities, Plaquettes plaquettes, boolean symmetric) {
  /** δ₀, in the unit of the {@link EnergyFunctional}. */
  private static final double LARGEST_CORRECTION = 2e-4;

  private static final Link LINK = new Link(0, Direction.EAST);

  /**
   * One matrix for each operator. That of a link is a combination of its two readings, whose
   * derivative is that of the energy above.
   */
  Map<Support, Tensor> of(Environment environment, Map<Support, Tensor> operators) {
    Set<Support> supports = operators.keySet();
    if (!symmetric || !Shortcuts.of(environment).hasSquareSymmetry() || !supports.contains(LINK)) {
      return densities.on(environment, supports);
    }
    Map<Support, Tensor> known =
        new HashMap<>(
            supports.stream().anyMatch(Diagonal.class::isInstance)
                ? plaquettes.ofLinkAndDiagonal(environment)
                : Map.of(LINK, plaquettes.of(environment, LINK, Direction.SOUTH)));
    Tensor within = requireNonNull(known.get(LINK));
    Tensor gain = within.minus(densities.of(environment, LINK));
    double size = requireNonNull(operators.get(LINK)).inner(gain).re() / LARGEST_CORRECTION;
    double share = size == 0 ? 1 : Math.tanh(size) / size;
    Tensor corrected = within.plusMultiple(share, gain.constant());
    known.put(
        LINK,
        gain.varies()
            ? corrected.plusMultiple(Math.pow(Math.cosh(size), -2), gain.variation())
            : corrected);
    known.putAll(
        densities.on(environment, Sets.difference(supports, known.keySet()).immutableCopy()));
    return Maps.toMap(supports, support -> requireNonNull(known.get(support)));
  }
}
