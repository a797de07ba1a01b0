package org.example.extras;

import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.PluginModule;

/** The jar's entry point, named in META-INF/services. */
public final class Extras extends PluginModule {
  @Override
  protected void configure() {
    register(Kind.GAUGE, "diagonal", DiagonalGauge.class, "rescales each leg, without turning it");
    register(
        Kind.MODEL,
        "single-ion",
        SingleIon.class,
        SingleIon.Settings.class,
        "spin 1: Σ S·S + anisotropy Σ Sz²");
    register(
        Kind.MEASUREMENT,
        "entanglement",
        Entanglement.class,
        Entanglement.Settings.class,
        "the entropy of each tensor's sites");
    register(Kind.LATTICE, "lieb", Lieb.class, "a corner and two edge sites in each tensor");
  }
}
