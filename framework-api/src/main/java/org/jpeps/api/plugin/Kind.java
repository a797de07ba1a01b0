package org.jpeps.api.plugin;

import java.util.List;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Projector;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Model;
import org.jpeps.api.tensor.Backend;
import org.jpeps.api.update.Ansatz;
import org.jpeps.api.update.Fit;
import org.jpeps.api.update.Gauge;
import org.jpeps.api.update.Optimiser;
import org.jpeps.api.update.Update;

/**
 * A place in the configuration where {@code type = name} chooses a plugin.
 *
 * @param <T> the interface that such a plugin implements
 */
public final class Kind<T> {
  /** Hamiltonians. */
  public static final Kind<Model> MODEL = new Kind<>("model", Model.class);

  /** Maps onto the square network. */
  public static final Kind<Lattice> LATTICE = new Kind<>("lattice", Lattice.class);

  /** Starting states. */
  public static final Kind<InitialState> INITIAL_STATE =
      new Kind<>("state.initial", InitialState.class);

  /** Spaces of tensors for the variational update. */
  public static final Kind<Ansatz> ANSATZ = new Kind<>("state.ansatz", Ansatz.class);

  /** Schemes that contract the infinite network. */
  public static final Kind<EnvironmentScheme> ENVIRONMENT =
      new Kind<>("environment", EnvironmentScheme.class);

  /** Truncations within a CTMRG move. */
  public static final Kind<Projector> PROJECTOR = new Kind<>("projector", Projector.class);

  /** Tensor updates. */
  public static final Kind<Update> UPDATE = new Kind<>("update", Update.class);

  /** Gauges for the fit. */
  public static final Kind<Gauge> GAUGE = new Kind<>("gauge", Gauge.class);

  /** Truncations of the links after a gate. */
  public static final Kind<Fit> FIT = new Kind<>("fit", Fit.class);

  /** Directions for the variational update. */
  public static final Kind<Optimiser> OPTIMISER = new Kind<>("optimiser", Optimiser.class);

  /** Dense linear algebra. */
  public static final Kind<Backend> BACKEND = new Kind<>("backend", Backend.class);

  /**
   * What is read off the state. Several can be on at once, so this kind has no {@code type}, and is
   * not among {@link #all}.
   */
  public static final Kind<Measurement> MEASUREMENT = new Kind<>("measure", Measurement.class);

  private final String path;
  private final Class<T> service;

  private Kind(String path, Class<T> service) {
    this.path = path;
    this.service = service;
  }

  /** Every kind of which {@code type} chooses one plugin. */
  public static List<Kind<?>> all() {
    return List.of(
        MODEL,
        LATTICE,
        INITIAL_STATE,
        ANSATZ,
        ENVIRONMENT,
        PROJECTOR,
        UPDATE,
        GAUGE,
        FIT,
        OPTIMISER,
        BACKEND);
  }

  /** The section of the configuration. */
  public String path() {
    return path;
  }

  /** The interface, under which the chosen plugin can be injected into others. */
  public Class<T> service() {
    return service;
  }

  @Override
  public String toString() {
    return path;
  }
}
