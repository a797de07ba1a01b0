package org.jpeps.runtime.internal.wiring;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.internal.spi.TrialWiring;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.BondDimension;

/** The wiring of a trial run, whose injector is made when it is first needed. */
final class TrialBindings implements TrialWiring {
  private final Bindings bindings;
  private final Supplier<Wiring> wiring;

  private TrialBindings(Bindings bindings) {
    this.bindings = bindings;
    this.wiring = Suppliers.memoize(() -> new Wiring(bindings));
  }

  static TrialWiring of(Bindings run) {
    return new TrialBindings(run).withBondDimension(run.services().bondDimension().value());
  }

  @Override
  public TrialWiring withBondDimension(int bondDimension) {
    Wiring.Services run = bindings.services();
    return new TrialBindings(
        bindings.inner(
            new Wiring.Services(
                run.workers(),
                run.seed(),
                new BondDimension(bondDimension),
                new PhaseTimer(),
                report -> {}),
            Optional.empty(),
            Set.of()));
  }

  @Override
  public TrialWiring choosing(Kind<?> kind, String section) {
    return new TrialBindings(
        bindings.choosing(Choice.ofSection(kind, section, bindings.catalog())));
  }

  @Override
  public <T> TrialWiring with(Kind<T> kind, T plugin) {
    return new TrialBindings(bindings.with(kind, plugin));
  }

  @Override
  public <T> T get(Class<T> type) {
    return wiring.get().get(type);
  }
}
