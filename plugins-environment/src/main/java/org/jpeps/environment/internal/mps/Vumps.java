package org.jpeps.environment.internal.mps;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jpeps.api.decomposition.Request;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.tensor.Arnoldi;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.Truncation;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.AndersonMixing;
import org.jpeps.environment.internal.fixedpoint.StoppingRule;

/** Variational uniform MPS, with {@link VariationalMoves}. */
public final class Vumps extends BoundaryMpsScheme {
  /** The isometries divide by the Schmidt values, and so have errors of ε/s. */
  private static final double CUTOFF = 1e-11;

  private final Arnoldi arnoldi;

  @Inject
  Vumps(Limits limits, Services services, Channels channels, Arnoldi arnoldi) {
    super(limits, services, channels);
    this.arnoldi = arnoldi;
  }

  @Override
  BoundaryMoves moves() {
    Services services = services();
    return new VariationalMoves(
        services.algebra(),
        services.densities(),
        channels,
        services.workers(),
        services.decomposition(),
        new Request(
            new Truncation(chi(), CUTOFF, Truncation.MULTIPLET),
            OptionalInt.empty(),
            Accuracy.TRACKING.tolerance(),
            CUTOFF,
            Request.Method.ITERATION),
        new CanonicalMoves(services.algebra(), arnoldi, services.workers(), chi()));
  }

  @Override
  public EnvironmentScheme refined(int chi, double tolerance, int maxSweeps) {
    return new Vumps(new Limits(chi, maxSweeps, tolerance), services(), channels, arnoldi);
  }

  /** The gauge holds from sweep to sweep, and the bond matrices show how far it has to go. */
  @Override
  BoundaryMps extrapolated(
      BoundaryMps before, BoundaryMps after, AndersonMixing mixing, StoppingRule rule) {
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
        mixing.after(
            names.stream().map(name -> requireNonNull(from.get(name)).normalized()).toList(),
            names.stream().map(name -> requireNonNull(to.get(name)).normalized()).toList(),
            rule.allowsJump());
    return after.with(Maps.toMap(names, name -> mixed.get(names.indexOf(name))));
  }
}
