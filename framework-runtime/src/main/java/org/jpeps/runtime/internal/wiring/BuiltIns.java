package org.jpeps.runtime.internal.wiring;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.PluginModule;

/** Which plugins come with jPEPS, and since when. */
final class BuiltIns {
  private static final ImmutableSet<String> PACKAGES =
      ImmutableSet.of(
          "org.jpeps.api.internal",
          "org.jpeps.backend",
          "org.jpeps.environment",
          "org.jpeps.measure",
          "org.jpeps.models",
          "org.jpeps.runtime.internal.states",
          "org.jpeps.trials",
          "org.jpeps.update");

  /** The names of release 0.2.0, which no plugin written since can have taken. */
  private static final ImmutableMap<Kind<?>, String> RELEASED =
      ImmutableMap.of(
          Kind.BACKEND,
          "ojalgo openblas",
          Kind.INITIAL_STATE,
          "file product random simple-update",
          Kind.ENVIRONMENT,
          "belief-propagation boundary-itebd c4v ctm hotrg vumps",
          Kind.MEASUREMENT,
          "correlators excitations operators sectors structure-factor thermodynamics transfer-matrices",
          Kind.MODEL,
          "bose-hubbard custom heisenberg hubbard ising kitaev shastry-sutherland spinless-fermions t-j",
          Kind.LATTICE,
          "custom honeycomb kagome shastry-sutherland square triangular",
          Kind.UPDATE,
          "fast-full full neighbourhood simple variational",
          Kind.OPTIMISER,
          "lbfgs steepest",
          Kind.GAUGE,
          "local none positive");

  private BuiltIns() {}

  static boolean holds(PluginModule module) {
    return PACKAGES.contains(module.getClass().getPackageName());
  }

  static boolean wasReleased(Plugin<?> plugin) {
    return Splitter.on(' ')
        .splitToList(RELEASED.getOrDefault(plugin.kind(), ""))
        .contains(plugin.name());
  }
}
