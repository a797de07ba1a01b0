package org.jpeps.models.internal.meanfield;

import com.google.common.collect.Streams;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Seed;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.model.ProductStates;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;

/**
 * Random tensors. Their real parts are positive, since tensors of random sign have environments
 * that no moderate χ can hold. Under a symmetry their charges are those of the model's product
 * state.
 */
public final class RandomStart implements InitialState {
  /** Its options, which {@code reference.conf} describes. */
  public record Settings(boolean complex, boolean product) {}

  private final Settings settings;
  private final int bondDimension;
  private final Seed seed;
  private final ProductStates productStates;

  @Inject
  RandomStart(
      Settings settings, BondDimension bondDimension, Seed seed, ProductStates productStates) {
    this.productStates = productStates;
    this.settings = settings;
    this.bondDimension = bondDimension.value();
    this.seed = seed;
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public void check(Hamiltonian hamiltonian) {
    if (settings.product() && hamiltonian.conservation().isPresent()) {
      throw new BadInputException(
          "state.initial.product",
          "a random product state has no definite charges, which fermions and a symmetry need");
    }
  }

  /** Each physical site has a vector of its own, with components uniform between −1 and 1. */
  private Ipeps product(Hamiltonian hamiltonian, RandomGenerator random) {
    List<Tensor> vectors = new ArrayList<>();
    while (vectors.size() < hamiltonian.cell().size()) {
      Tensor vector = Tensor.identity(1);
      for (int place = 0; place < hamiltonian.lattice().sitesPerTensor(); place++) {
        vector =
            vector.kron(
                Tensor.random(
                        random, settings.complex(), hamiltonian.states(vectors.size(), place), 1)
                    .padded(0, hamiltonian.largestSpace().dimension()));
      }
      vectors.add(vector.normalized());
    }
    return Ipeps.product(hamiltonian.cell(), vectors);
  }

  @Override
  public Ipeps prepare(Hamiltonian hamiltonian) {
    RandomGenerator random = seed.stream("initial state");
    if (settings.product()) {
      return product(hamiltonian, random);
    }
    int[] shape = {
      hamiltonian.dimension(), bondDimension, bondDimension, bondDimension, bondDimension
    };
    List<Tensor> tensors = new ArrayList<>();
    for (int site = 0; site < hamiltonian.cell().size(); site++) {
      Tensor tensor = Tensor.real(random.doubles(Tensor.zeros(shape).size()).toArray(), shape);
      if (settings.complex()) {
        tensor = tensor.plus(Tensor.random(random, false, shape).times(new Complex(0, 0.5)));
      }
      tensors.add(tensor.scaled(0, hamiltonian.usedStates(site)).normalized());
    }
    if (hamiltonian.conservation().isEmpty()) {
      return Ipeps.of(hamiltonian.cell(), tensors);
    }
    Ipeps sectors = productStates.lowest(hamiltonian, Optional.empty()).padded(bondDimension);
    return sectors.withTensors(
        Streams.zip(
                tensors.stream(),
                sectors.tensors().stream(),
                (dense, model) -> Blocks.part(dense, model.legs(), model.charge()).normalized())
            .toList());
  }
}
