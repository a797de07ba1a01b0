package org.jpeps.runtime.internal.setup;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jpeps.api.BadInputException;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.runtime.internal.config.EvolutionSettings;

/**
 * What a run needs at its peak, in bytes.
 *
 * @param total the whole process
 * @param largestTensor one array
 * @param measuring what the most demanding measurement holds on the heap
 */
public record Memory(double total, double largestTensor, double measuring) {
  private static final double MIB = 1 << 20;
  private static final double JVM = 200 * MIB;
  private static final double TENSOR_LIMIT = 2047 * MIB;

  /** The start script's 45% of the machine or job, less what the collector keeps for itself. */
  private static final double SHARE = 0.43;

  /** Stored for each site, in edges: two generations of an environment, and its projectors. */
  private static final int EDGES_PER_SITE = 24;

  /** The edges in the basis of each transfer matrix. */
  private static final int KRYLOV_EDGES = 120;

  /** The peak of the largest stage. */
  public static Memory of(List<Setup> stages, int threads) {
    boolean complex =
        stages.stream()
            .anyMatch(
                setup ->
                    setup.hamiltonian().isComplex()
                        || setup.stage().evolution().mode() == EvolutionSettings.Mode.REAL);
    boolean thermal = stages.get(0).stage().isThermal();
    return stages.stream()
        .map(
            setup ->
                of(setup, thermal ? setup.hamiltonian().dimension() : 1, complex ? 16 : 8, threads))
        .reduce(new Memory(0, 0, measuring(stages)), Memory::max);
  }

  /** That of contracting one layer, whose links have a dimension, on so many sites. */
  public static Memory ofSingleLayer(
      int chi, int link, int sites, double largestOfScheme, int threads) {
    double largest = 16 * Math.max(largestOfScheme, Math.pow((double) chi * link, 2));
    double edges = 16.0 * chi * chi * link * (EDGES_PER_SITE * sites + 2 * KRYLOV_EDGES);
    return new Memory(JVM + threads * (6 * largest + edges), largest, 0);
  }

  private static double measuring(List<Setup> stages) {
    double most = 0;
    for (int i = 0; i < stages.size(); i++) {
      for (Measurement measurement : stages.get(i).measurements()) {
        if (i == stages.size() - 1 || measurement.followsEveryStage()) {
          most = Math.max(most, measurement.peakBytes(stages.get(i).hamiltonian()));
        }
      }
    }
    return most;
  }

  /** Refuses, before a long search for the state, measurements that this heap cannot hold. */
  public void checkMeasurementsFitHere() {
    if (measuring > Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          "measure: would need about %s, of the %s that this process may use. Lower state.D, environment.chi or the cell"
              .formatted(shown(measuring), shown((double) Runtime.getRuntime().maxMemory())));
    }
  }

  private static Memory of(Setup setup, int ancilla, int bytes, int threads) {
    Hamiltonian hamiltonian = setup.hamiltonian();
    int d = hamiltonian.dimension();
    double edge = Math.pow((double) setup.scheme().chi() * setup.stage().bondDimension(), 2);
    double corner = edge * Math.pow(setup.stage().bondDimension(), 2);

    double largest =
        Math.max(
            setup.scheme().largestTensor(d * ancilla),
            corner * (hamiltonian.hasDiagonals() ? d * d : d));
    for (SiteGroup group : setup.wideGroups()) {
      largest =
          Math.max(
              largest,
              Densities.largestTensor(group, setup.scheme().chi(), setup.stage().bondDimension()));
    }
    double held = 0;
    if (setup.stage().evolution().stepLimit() > 0) {
      largest = Math.max(largest, setup.update().largestTensor(hamiltonian, ancilla));
      held = setup.update().storedElements(hamiltonian);
    }
    int tasks = Math.min(threads, 2 * hamiltonian.cell().size());
    double stored =
        edge * (EDGES_PER_SITE * hamiltonian.cell().size() + KRYLOV_EDGES * Math.min(threads, 2));
    double size =
        bytes
            / hamiltonian
                .conservation()
                .map(conserved -> saving(conserved, setup.stage().bondDimension()))
                .orElse(1.0);
    // H, the density matrix and the gate of each pair of tensors, which are dense.
    double onPairs =
        3
            * Math.pow(d, 4)
            * Math.max(hamiltonian.cell().links().size(), hamiltonian.couplings().size());
    return new Memory(
        JVM + size * (3 * largest * tasks + stored + held) + bytes * onPairs, size * largest, 0);
  }

  /** The sectors are not known yet, so this is less than most states save. */
  private static double saving(Conservation conservation, int bondDimension) {
    double ofU1 = Math.min(4, Math.sqrt(2.0 * bondDimension));
    return conservation.moduli().stream()
            .mapToDouble(modulus -> modulus == 0 ? ofU1 : Math.min(Math.abs(modulus), ofU1))
            .max()
            .orElse(1)
        * (Collections.frequency(conservation.moduli(), 0) > 1 ? 2 : 1);
  }

  public Memory max(Memory other) {
    return new Memory(
        Math.max(total, other.total),
        Math.max(largestTensor, other.largestTensor),
        Math.max(measuring, other.measuring));
  }

  /** What this process may use. */
  public static double available() {
    return Runtime.getRuntime().maxMemory() / SHARE;
  }

  /** The machine or job that this needs, given that no part of the JVM may take all of it. */
  public double needed() {
    return Math.max(Math.max(2 * total, measuring / SHARE), 3 * JVM);
  }

  /** Refuses a run that this process cannot hold. */
  public void checkFitsHere() {
    checkFits(available(), "This process");
  }

  /** Refuses a run that cannot fit. */
  public void checkFits(double limit, String what) {
    if (needed() > limit || largestTensor > TENSOR_LIMIT) {
      throw new BadInputException(
          "this run needs about %s of memory%s, with one tensor of %s. %s has %s, and a tensor may have 2 GiB. Lower state.D or environment.chi"
              .formatted(
                  shown(needed()),
                  measuring / SHARE > 2 * total ? " for its measurements" : "",
                  shown(largestTensor),
                  what,
                  shown(limit)));
    }
  }

  public static String shown(double bytes) {
    int power = (int) Math.max(0, Math.min(4, Math.log(bytes / MIB) / Math.log(1024)));
    return String.format(
        Locale.ROOT, "%.1f %siB", bytes / MIB / Math.pow(1024, power), "MGTPE".charAt(power));
  }
}
