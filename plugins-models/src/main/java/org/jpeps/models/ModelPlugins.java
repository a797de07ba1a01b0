package org.jpeps.models;

import org.jpeps.api.model.ProductStates;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.PluginModule;

/** Registers the models, the lattices and the simple starting states. */
public final class ModelPlugins extends PluginModule {
  /** Called by the service loader. */
  public ModelPlugins() {}

  @Override
  protected void configure() {
    register(
        Kind.MODEL,
        "heisenberg",
        Heisenberg.class,
        Heisenberg.Settings.class,
        "Σ J (SxSx + SySy + delta SzSz) + J2 Σ S·S − hz Σ Sz");
    register(
        Kind.MODEL,
        "ising",
        Ising.class,
        Ising.Settings.class,
        "−J Σ ZZ − h Σ X, in Pauli matrices");

    register(Kind.LATTICE, "square", Square.class, "one site in each tensor");

    bind(ProductStates.class).to(MeanField.class);
    register(
        Kind.INITIAL_STATE,
        "product",
        ProductStart.class,
        ProductStart.Settings.class,
        "all spins along one axis, or the model's best product state");
    register(
        Kind.INITIAL_STATE,
        "random",
        RandomStart.class,
        RandomStart.Settings.class,
        "random tensors with every link at D");
  }
}
