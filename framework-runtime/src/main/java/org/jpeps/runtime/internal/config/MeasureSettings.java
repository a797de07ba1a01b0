package org.jpeps.runtime.internal.config;

import java.util.List;
import java.util.Optional;
import org.jpeps.api.internal.settings.Settings;
import org.jpeps.api.plugin.Option;

/** The part of the section {@code measure} that belongs to no plugin. */
public record MeasureSettings(
    @Option(min = 1) Optional<Integer> every,
    Optional<Source> environment,
    @Option(positive = true) Optional<Double> accuracy,
    Optional<Double> referenceEnergy) {
  public static final String ACCURACY = "measure.accuracy";

  static final List<String> KEYS = Settings.keys(MeasureSettings.class);

  /** The environment that rows of the history are measured in. */
  public enum Source {
    QUICK,
    CONVERGED
  }
}
