package org.jpeps.models.internal.meanfield;

import com.google.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jpeps.api.Doubt;
import org.jpeps.api.model.Filling;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.ProductStates;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Spiral;

/**
 * Leaves product states to mean field, unless each site must hold a definite number of particles or
 * Sz.
 */
public final class ProductSearch implements ProductStates {
  private final MeanField meanField;
  private final Occupations occupations;
  private final DopedStates doped;

  @Inject
  ProductSearch(MeanField meanField, Occupations occupations, DopedStates doped) {
    this.meanField = meanField;
    this.occupations = occupations;
    this.doped = doped;
  }

  @Override
  public void check(Hamiltonian hamiltonian, Optional<String> order) {
    serving(hamiltonian).check(hamiltonian, order);
  }

  @Override
  public Ipeps lowest(Hamiltonian hamiltonian, Optional<String> order) {
    return serving(hamiltonian).lowest(hamiltonian, order);
  }

  @Override
  public List<Candidate> candidates(Hamiltonian hamiltonian) {
    List<Candidate> undoped = serving(hamiltonian).candidates(hamiltonian);
    return Stream.concat(undoped.stream(), doped.of(undoped, hamiltonian).stream()).toList();
  }

  @Override
  public Optional<Spiral> spiral(Hamiltonian hamiltonian, Optional<Spiral.Axis> axis) {
    return serving(hamiltonian).spiral(hamiltonian, axis);
  }

  @Override
  public Optional<Doubt> beyond(Hamiltonian hamiltonian) {
    return serving(hamiltonian).beyond(hamiltonian);
  }

  private ProductStates serving(Hamiltonian hamiltonian) {
    boolean counted =
        hamiltonian.hasFermions() && hamiltonian.space().operators().containsKey(Filling.NUMBER);
    return counted || hamiltonian.constraints().fixCharges() ? occupations : meanField;
  }
}
