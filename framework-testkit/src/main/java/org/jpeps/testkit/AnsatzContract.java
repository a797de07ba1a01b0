package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Ansatz;

/** What an {@link Ansatz} must do. */
public abstract class AnsatzContract extends Contract {
  private static final double TOLERANCE = 1e-10;

  private final int bondDimension;

  /**
   * Takes the HOCON that chooses the ansatz, and the dimension of its links. It is tried on spins
   * ½.
   */
  protected AnsatzContract(String hocon, int bondDimension) {
    super(hocon);
    this.bondDimension = bondDimension;
  }

  @Property(seed = SEED, tries = 4)
  void projectsOrthogonally(@ForAll long seed, @ForAll boolean complex) {
    Tensor tensor = anyTensor(seed, complex);
    Tensor part = partOf(tensor);
    assertThat(part.norm()).isPositive();
    assertClose(partOf(part), part, TOLERANCE);
    assertThat(partOf(anyTensor(seed + 1, complex)).inner(tensor.minus(part)).abs())
        .isLessThan(TOLERANCE);
  }

  @Property(seed = SEED, tries = 4)
  void commutesWithTheSquaresSymmetry(@ForAll long seed, @ForAll boolean complex) {
    Tensor tensor = anyTensor(seed, complex);
    assertClose(
        partOf(SquareSymmetry.partOf(tensor)), SquareSymmetry.partOf(partOf(tensor)), TOLERANCE);
  }

  /** The dense part of a tensor within the ansatz. */
  protected final Tensor partOf(Tensor tensor) {
    Hamiltonian heisenberg =
        KnownCases.hamiltonian(
            UnitCell.checkerboard(), new Term(Term.NEAREST, KnownCases.exchange()));
    return components(bondDimension).get(Ansatz.class).partOf(tensor, heisenberg).dense();
  }

  /** A random site tensor of norm 1. */
  protected final Tensor anyTensor(long seed, boolean complex) {
    return Tensor.random(
            new SplittableRandom(seed),
            complex,
            2,
            bondDimension,
            bondDimension,
            bondDimension,
            bondDimension)
        .normalized();
  }
}
