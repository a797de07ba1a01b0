package org.jpeps.environment;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jpeps.api.internal.Settings;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.Truncation;

/** Variational uniform MPS, with {@link VariationalMoves}. */
final class Vumps extends BoundaryScheme {
  /** The isometries divide by the Schmidt values, and so have errors of ε/s. */
  private static final double CUTOFF = 1e-11;

  @Inject
  Vumps(Settings settings, Parts parts) {
    super(settings, parts);
  }

  @Override
  BoundaryMoves moves() {
    return new VariationalMoves(
        parts.algebra(),
        parts.densities(),
        parts.channels(),
        parts.workers(),
        new SubspaceSvd(
            parts.algebra(),
            new Bases(parts.algebra(), parts.seed()),
            new Truncation(chi(), CUTOFF, Bases.DEGENERACY),
            false,
            CUTOFF),
        new CanonicalMoves(parts.algebra(), parts.arnoldi(), parts.workers(), chi()));
  }

  @Override
  BoundaryScheme with(Settings other) {
    return new Vumps(other, parts);
  }

  /** The gauge holds from sweep to sweep, and the bond matrices show how far it has to go. */
  @Override
  Boundaries extrapolated(
      Boundaries before, Boundaries after, Anderson anderson, StoppingRule rule) {
    Map<String, Tensor> from = before.tensors();
    Map<String, Tensor> to = after.tensors();
    if (!from.keySet().equals(to.keySet())) {
      return after;
    }
    List<String> names =
        to.keySet().stream()
            .sorted(
                Comparator.<String, Boolean>comparing(
                        name -> !name.startsWith(VariationalMoves.BOND))
                    .thenComparing(Comparator.naturalOrder()))
            .toList();
    List<Tensor> mixed =
        anderson.after(
            names.stream().map(name -> requireNonNull(from.get(name)).normalized()).toList(),
            names.stream().map(name -> requireNonNull(to.get(name)).normalized()).toList(),
            rule.allowsJump());
    return after.with(Maps.toMap(names, name -> mixed.get(names.indexOf(name))));
  }
}
