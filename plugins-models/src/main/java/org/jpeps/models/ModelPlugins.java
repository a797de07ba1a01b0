package org.jpeps.models;

import org.jpeps.api.internal.spi.FrameChoice;
import org.jpeps.api.model.ProductStates;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.PluginModule;
import org.jpeps.models.internal.classical.ClassicalIsing;
import org.jpeps.models.internal.classical.Potts;
import org.jpeps.models.internal.classical.WrittenWeights;
import org.jpeps.models.internal.hamiltonian.BoseHubbard;
import org.jpeps.models.internal.hamiltonian.Custom;
import org.jpeps.models.internal.hamiltonian.Heisenberg;
import org.jpeps.models.internal.hamiltonian.Hubbard;
import org.jpeps.models.internal.hamiltonian.Ising;
import org.jpeps.models.internal.hamiltonian.Kitaev;
import org.jpeps.models.internal.hamiltonian.ShastrySutherland;
import org.jpeps.models.internal.hamiltonian.SpinlessFermions;
import org.jpeps.models.internal.hamiltonian.TJModel;
import org.jpeps.models.internal.lattice.CustomLattice;
import org.jpeps.models.internal.lattice.Honeycomb;
import org.jpeps.models.internal.lattice.Kagome;
import org.jpeps.models.internal.lattice.ShastrySutherlandLattice;
import org.jpeps.models.internal.lattice.Square;
import org.jpeps.models.internal.lattice.Triangular;
import org.jpeps.models.internal.meanfield.FrameRanking;
import org.jpeps.models.internal.meanfield.ProductSearch;
import org.jpeps.models.internal.meanfield.ProductStart;
import org.jpeps.models.internal.meanfield.RandomStart;

/** Registers the models, the lattices and the simple starting states. */
public final class ModelPlugins extends PluginModule {
  /** Called by the service loader. */
  public ModelPlugins() {}

  @Override
  protected void configure() {
    registerModels();
    registerClassicalModels();
    registerLattices();
    registerStarts();
  }

  private void registerModels() {
    register(
        Kind.MODEL,
        "heisenberg",
        Heisenberg.class,
        Heisenberg.Settings.class,
        "J Σ (SxSx + SySy + delta SzSz), with further couplings, quadratic terms and fields");
    register(
        Kind.MODEL,
        "ising",
        Ising.class,
        Ising.Settings.class,
        "−J Σ ZZ − h Σ X, in Pauli matrices");

    register(
        Kind.MODEL,
        "bose-hubbard",
        BoseHubbard.class,
        BoseHubbard.Settings.class,
        "−t Σ (b†b + h.c.) + U/2 Σ n(n − 1) − mu Σ n");
    register(
        Kind.MODEL,
        "spinless-fermions",
        SpinlessFermions.class,
        SpinlessFermions.Settings.class,
        "−t Σ (c†c + h.c.) + V Σ n n − mu Σ n, with a staggered potential and pairing");
    register(
        Kind.MODEL,
        "hubbard",
        Hubbard.class,
        Hubbard.Settings.class,
        "−t Σ (c†c + h.c.) + U Σ n↑n↓ − mu Σ n − hz Σ Sz");
    register(
        Kind.MODEL,
        "t-j",
        TJModel.class,
        TJModel.Settings.class,
        "−t Σ (c†c + h.c.) + J Σ (S·S − n n/4) − mu Σ n − hz Σ Sz, without double occupation");
    register(
        Kind.MODEL,
        "kitaev",
        Kitaev.class,
        Kitaev.Settings.class,
        "−Σ Kγ SγSγ on the bonds γ = x, y, z");
    register(
        Kind.MODEL,
        "shastry-sutherland",
        ShastrySutherland.class,
        ShastrySutherland.Settings.class,
        "J Σ S·S on dimers + Jp Σ S·S between them − hz Σ Sz");
    register(
        Kind.MODEL,
        "custom",
        Custom.class,
        Custom.Settings.class,
        "terms as formulas of operators, position and time");
  }

  private void registerClassicalModels() {
    register(
        Kind.MODEL,
        "classical-ising",
        ClassicalIsing.class,
        ClassicalIsing.Settings.class,
        "the partition function of −J Σ s s′ − h Σ s at beta");
    register(
        Kind.MODEL,
        "potts",
        Potts.class,
        Potts.Settings.class,
        "the partition function of −J Σ δ(s, s′) with q states at beta");
    register(
        Kind.MODEL,
        "classical",
        WrittenWeights.class,
        WrittenWeights.Settings.class,
        "a partition function from bond weights or a site tensor");
  }

  private void registerLattices() {
    register(Kind.LATTICE, "square", Square.class, "one site in each tensor");
    register(
        Kind.LATTICE,
        "honeycomb",
        Honeycomb.class,
        Honeycomb.Settings.class,
        "one z bond in each tensor");
    register(Kind.LATTICE, "triangular", Triangular.class, "the square lattice with one diagonal");
    register(
        Kind.LATTICE,
        "kagome",
        Kagome.class,
        Kagome.Settings.class,
        "three sites of a bow tie, or a triangle, in each tensor");
    register(
        Kind.LATTICE,
        "shastry-sutherland",
        ShastrySutherlandLattice.class,
        ShastrySutherlandLattice.Settings.class,
        "one dimer in each tensor");

    register(
        Kind.LATTICE,
        "custom",
        CustomLattice.class,
        CustomLattice.Settings.class,
        "sites, positions and bonds as data");
  }

  private void registerStarts() {
    bind(ProductStates.class).to(ProductSearch.class);
    bind(FrameChoice.class).to(FrameRanking.class);
    register(
        Kind.INITIAL_STATE,
        "product",
        ProductStart.class,
        ProductStart.Settings.class,
        "given occupations, all spins along one axis, or the model's best product state");
    register(
        Kind.INITIAL_STATE,
        "random",
        RandomStart.class,
        RandomStart.Settings.class,
        "random tensors with every link at D, or a random product state");
  }
}
