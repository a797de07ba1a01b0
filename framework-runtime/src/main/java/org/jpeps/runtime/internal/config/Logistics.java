package org.jpeps.runtime.internal.config;

import com.typesafe.config.Config;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.internal.settings.Settings;
import org.jpeps.api.plugin.Option;
import org.jpeps.runtime.internal.wiring.Catalog;

/** The sections that say how a study is run, rather than what each of its points computes. */
public record Logistics(Checkpointing checkpoint, Sweeping study, SlurmSettings slurm) {
  static final List<String> SECTIONS = Settings.keys(Logistics.class);

  /** The section {@code checkpoint}. */
  public record Checkpointing(@Option(name = "interval", min = 0) Duration period) {
    /** In seconds. */
    public double interval() {
      return period.toNanos() / 1e9;
    }
  }

  /** The section {@code study}. */
  public record Sweeping(Optional<String> warmStart, Optional<String> fidelity) {
    public Sweeping {
      if (warmStart.isPresent() && fidelity.isPresent() && !warmStart.equals(fidelity)) {
        throw new BadInputException(
            "study.fidelity", "must be the key of study.warm-start, along which the points run");
      }
    }

    /** The key along which each point needs the state of the one before. */
    Optional<String> along() {
      return warmStart.or(() -> fidelity);
    }
  }

  /** These sections of a configuration, with their defaults. */
  static Config sections(Configuration configuration, Catalog catalog) {
    Config all = configuration.merged().withFallback(catalog.defaults());
    return SECTIONS.stream().map(all::withOnlyPath).reduce(Config::withFallback).orElseThrow();
  }

  static Logistics read(Configuration configuration, Catalog catalog) {
    return Settings.read(Logistics.class, sections(configuration, catalog).root(), "");
  }
}
