package org.jpeps.models.internal.classical;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jpeps.api.model.ClassicalModel;
import org.jpeps.api.model.PartitionFunction;
import org.jpeps.api.state.BoundaryCondition;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** Spins whose energy depends on whether neighbours are equal, with the weight exp(−βE). */
abstract class SpinModel implements ClassicalModel {
  private final double beta;
  private final PartitionFunction.Energies energies;
  private final TensorAlgebra algebra;

  SpinModel(double beta, PartitionFunction.Energies energies, TensorAlgebra algebra) {
    this.beta = beta;
    this.energies = energies;
    this.algebra = algebra;
  }

  /** Their values in each state. */
  abstract Map<String, Spectrum> observables();

  @Override
  public UnitCell usualCell() {
    return isAntiferromagnet() ? UnitCell.checkerboard() : UnitCell.rectangle(1, 1);
  }

  @Override
  public PartitionFunction on(UnitCell cell) {
    int states = energies.site().size();
    Spectrum ofBond = Spectrum.of(energies.bond().toArray());
    SpinNetwork network =
        new SpinNetwork(
            cell,
            link -> boltzmann(ofBond).reshape(states, states),
            site -> boltzmann(energies.site()),
            algebra);
    int favoured = Doubles.indexOf(energies.site().toArray(), lowest(energies.site()));
    boolean staggered = isAntiferromagnet() && cell.holds(UnitCell.checkerboard());
    BoundaryCondition ordered =
        network.fixed(
            site ->
                OptionalInt.of(
                    (favoured + (staggered ? (cell.x(site) + cell.y(site)) % 2 : 0)) % states));
    // From five states on the transition is of first order, and either phase outlives it.
    return new PartitionFunction(
        network.weights(),
        -beta * (2 * lowest(ofBond) + lowest(energies.site())),
        states > 4 ? List.of(ordered, network.free()) : List.of(ordered),
        Optional.of(energies),
        observables());
  }

  private boolean isAntiferromagnet() {
    return energies.bond().get(0, 0).re() > energies.bond().get(0, 1).re();
  }

  /** Counted from the lowest energy, so that no weight overflows. */
  private Tensor boltzmann(Spectrum levels) {
    double lowest = lowest(levels);
    return Tensor.real(
        levels.map(level -> Math.exp(-beta * (level - lowest))).toArray(), levels.size());
  }

  private static double lowest(Spectrum levels) {
    return Doubles.min(levels.toArray());
  }
}
