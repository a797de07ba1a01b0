package org.jpeps.trials.internal;

import com.google.common.math.IntMath;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.Seed;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.SquareSymmetric;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Ansatz;

/**
 * Symmetric tensors that have a cyclic symmetry Z₃ besides. Value k of a link has the charge k, and
 * any excitation of a product state the charge −1. A descent from plain noise does not find the
 * minima that have such a symmetry, and the best known state of the Heisenberg model at D = 3 is
 * one of them.
 *
 * @param basis unitary, with the product state as its first column
 */
record CyclicAnsatz(Tensor basis, TensorAlgebra algebra) implements Ansatz {
  /** At D = 2 the symmetry is a parity, which plain noise finds. */
  private static final int ORDER = 3;

  /**
   * Of a start's entries, beside a product state of norm 1. Weak noise leads to a U(1) tensor, and
   * strong noise to networks that do not converge.
   */
  private static final double NOISE = 0.9;

  /** Empty unless the stage descends one dense symmetric tensor of that D from a product state. */
  static Optional<CyclicAnsatz> around(Ipeps given, TrialContext stage) {
    Tensor product = given.tensor(0);
    if (!stage.get(EnvironmentScheme.class).is(SquareSymmetric.class)
        || stage.bondDimension() != ORDER
        || given.largestDimension() > 1
        || product.hasCharges()
        || stage.hamiltonian().frame().isAdjustable()) {
      return Optional.empty();
    }
    int d = product.dimension(0);
    TensorAlgebra algebra = stage.get(TensorAlgebra.class);
    return Optional.of(
        new CyclicAnsatz(
            algebra.qr(product.reshape(d, 1).concat(1, Tensor.identity(d))).q(), algebra));
  }

  @Override
  public Tensor partOf(Tensor site, Hamiltonian hamiltonian) {
    int links = IntMath.pow(ORDER, 4);
    double[] allowed = new double[site.size()];
    for (int at = 0; at < allowed.length; at++) {
      int charge = 0;
      for (int rest = at % links; rest > 0; rest /= ORDER) {
        charge += rest % ORDER;
      }
      allowed[at] = charge % ORDER == (at < links ? 0 : 1) ? 1 : 0;
    }
    return algebra.transform(
        algebra.transform(site, 0, basis.adjoint()).entrywise(Tensor.real(allowed, site.shape())),
        0,
        basis);
  }

  Ipeps start(Ipeps product, TrialContext stage) {
    Tensor padded = product.padded(ORDER).tensor(0).normalized();
    Tensor noise =
        Tensor.random(stage.get(Seed.class).stream("cyclic start"), false, padded.shape());
    return product.withTensors(
        List.of(
            padded.plusMultiple(
                NOISE, SquareSymmetry.partOf(partOf(noise, stage.hamiltonian())).normalized())));
  }

  /**
   * The terms on links and sites alone, if there are others. Those make the way from a random start
   * rough, where the links alone lead to the minimum that goes over into the whole Hamiltonian's.
   */
  static Optional<Hamiltonian> onLinksAlone(Hamiltonian whole) {
    Lattice lattice = whole.lattice();
    if (!whole.hasDiagonals() || lattice.sitesPerTensor() > 1 || whole.hasFermions()) {
      return Optional.empty();
    }
    return Optional.ofNullable(whole.couplings().get(new Link(0, Direction.EAST)))
        .filter(
            any ->
                lattice.bonds(0, 0).stream()
                        .filter(bond -> bond.names().contains(Term.NEAREST))
                        .count()
                    == 2)
        .map(
            link ->
                new Hamiltonian(
                    new Terms(
                        whole.space(),
                        List.of(
                            new Term(Term.NEAREST, link), new Term(Term.SITE, whole.onSite(0)))),
                    lattice,
                    whole.cell()));
  }

  private record Terms(SiteSpace space, List<Term> terms) implements Model {}
}
