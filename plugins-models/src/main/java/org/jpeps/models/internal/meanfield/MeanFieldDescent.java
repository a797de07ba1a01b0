package org.jpeps.models.internal.meanfield;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Pair;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** Product states of one Hamiltonian, a column for each tensor, and their descent in mean field. */
final class MeanFieldDescent {
  private static final int MAX_SWEEPS = 100;

  /** What has not settled after these is held back by one term far larger than the rest. */
  private static final int GENTLE_SWEEPS = 50;

  /**
   * No level loses more than e to this power in a sweep, so rounding takes no state over at once.
   */
  private static final double FASTEST = 2;

  /** A field costs d⁴ from a pair's matrix, and a few d² from a term's factors. */
  private static final int MOST_STATES_FOR_MATRICES = 16;

  private final TensorAlgebra algebra;
  private final List<Tensor> within;
  private final List<List<Neighbour>> neighbours = new ArrayList<>();
  private final List<MultiSiteTerm> multiSiteTerms;
  private final Hamiltonian hamiltonian;

  /**
   * One end of a coupling.
   *
   * @param response takes the density matrix of the other end to the field on this one
   */
  private record Neighbour(int site, Tensor response) {}

  MeanFieldDescent(TensorAlgebra algebra, Hamiltonian hamiltonian) {
    this(algebra, hamiltonian, hamiltonian.dimension() > MOST_STATES_FOR_MATRICES);
  }

  /** Terms on pairs are taken either as matrices or, like wide terms, in factors. */
  private MeanFieldDescent(TensorAlgebra algebra, Hamiltonian hamiltonian, boolean inFactors) {
    this(
        algebra,
        hamiltonian,
        inFactors ? Map.of() : hamiltonian.couplings(),
        (operator, pair) -> operator,
        (inFactors ? hamiltonian.terms() : hamiltonian.wideTerms())
            .stream()
                .filter(term -> term.group().tensors().size() > 1)
                .map(term -> MultiSiteTerm.of(term, hamiltonian, algebra))
                .toList());
  }

  /** With each operator replaced; those within a tensor come without a pair. */
  MeanFieldDescent(
      TensorAlgebra algebra,
      Hamiltonian hamiltonian,
      BiFunction<Tensor, Optional<Pair>, Tensor> replaced,
      List<MultiSiteTerm> multiSiteTerms) {
    this(algebra, hamiltonian, hamiltonian.couplings(), replaced, multiSiteTerms);
  }

  private MeanFieldDescent(
      TensorAlgebra algebra,
      Hamiltonian hamiltonian,
      Map<Pair, Tensor> couplings,
      BiFunction<Tensor, Optional<Pair>, Tensor> replaced,
      List<MultiSiteTerm> multiSiteTerms) {
    this.multiSiteTerms = multiSiteTerms;
    this.algebra = algebra;
    this.hamiltonian = hamiltonian;
    this.within =
        hamiltonian.cell().sites().stream()
            .map(site -> replaced.apply(hamiltonian.onSite(site), Optional.empty()))
            .toList();
    within.forEach(any -> neighbours.add(new ArrayList<>()));
    int d = hamiltonian.dimension();
    couplings.forEach(
        (pair, coupling) -> {
          int other = pair.other(hamiltonian.cell());
          Tensor response =
              replaced
                  .apply(coupling, Optional.of(pair))
                  .reshape(d, d, d, d)
                  .permute(0, 2, 1, 3)
                  .reshape(d * d, -1);
          neighbours.get(pair.site()).add(new Neighbour(other, response));
          neighbours.get(other).add(new Neighbour(pair.site(), response.transpose()));
        });
  }

  /** Imaginary time, one tensor at a time in the field of the others. */
  List<Tensor> relaxed(List<Tensor> start, double tolerance) {
    return relaxed(start, tolerance, false);
  }

  /** With all tensors moving at once, which keeps any symmetry of the start, stable or not. */
  ProductState settledInStep(List<Tensor> start, double tolerance) {
    List<Tensor> vectors = relaxed(start, tolerance, true);
    return new ProductState(hamiltonian.cell(), vectors, energyPerSite(vectors));
  }

  ProductState settled(List<Tensor> start, double tolerance) {
    List<Tensor> vectors = relaxed(start, tolerance);
    return new ProductState(hamiltonian.cell(), vectors, energyPerSite(vectors));
  }

  double energyPerSite(List<Tensor> vectors) {
    double energy = 0;
    for (int site = 0; site < vectors.size(); site++) {
      Tensor share = within.get(site).plus(field(vectors, site).times(0.5));
      energy += vectors.get(site).inner(algebra.multiply(share, vectors.get(site))).re();
    }
    for (MultiSiteTerm multiSite : multiSiteTerms) {
      energy += multiSite.mean(vectors, algebra).re();
    }
    return energy / hamiltonian.physicalSites();
  }

  private List<Tensor> relaxed(List<Tensor> start, double tolerance, boolean inStep) {
    List<Tensor> vectors = new ArrayList<>(Lists.transform(start, this::inOneSector));
    double change = 1;
    for (int sweep = 0; sweep < MAX_SWEEPS && change > tolerance; sweep++) {
      change = 0;
      List<Tensor> seen = inStep ? List.copyOf(vectors) : vectors;
      for (int site = 0; site < vectors.size(); site++) {
        Tensor next =
            descended(
                vectors.get(site),
                withStretches(within.get(site).plus(field(seen, site)), seen, site),
                inStep ? 1 : 2,
                sweep >= GENTLE_SWEEPS);
        next = inOneSector(next);
        change = Math.max(change, next.minus(vectors.get(site)).norm());
        vectors.set(site, next);
      }
    }
    return vectors;
  }

  /** Time is counted by the field's whole spectrum or, to hurry, by its lowest gap. */
  private Tensor descended(Tensor vector, Tensor field, double time, boolean hurried) {
    Eigh levels = algebra.eigh(field);
    int last = levels.values().size() - 1;
    double bottom = levels.values().get(last);
    double spread = levels.values().get(0) - bottom;
    if (spread <= 1e-12 * field.norm()) {
      return vector;
    }
    double unit =
        hurried ? Math.max(levels.values().get(last - 1) - bottom, 1e-6 * spread) : spread;
    Spectrum decay =
        levels.values().map(level -> Math.exp(-Math.min(FASTEST, time * (level - bottom) / unit)));
    Tensor amplitudes = algebra.multiply(levels.vectors().adjoint(), vector);
    return algebra.multiply(levels.vectors(), amplitudes.scaled(0, decay)).normalized();
  }

  private Tensor inOneSector(Tensor vector) {
    return hamiltonian
        .conservation()
        .map(conserved -> conserved.inOneSector(vector))
        .orElse(vector);
  }

  private Tensor withStretches(Tensor field, List<Tensor> vectors, int site) {
    Tensor sum = field;
    for (MultiSiteTerm multiSite : multiSiteTerms) {
      for (int position = 0; position < multiSite.sites().size(); position++) {
        if (multiSite.sites().get(position) == site) {
          sum = sum.plus(multiSite.field(position, vectors, algebra));
        }
      }
    }
    return sum;
  }

  private Tensor field(List<Tensor> vectors, int site) {
    int d = vectors.get(site).dimension(0);
    Tensor field = Tensor.zeros(d * d, 1);
    for (Neighbour neighbour : neighbours.get(site)) {
      Tensor vector = vectors.get(neighbour.site());
      field = field.plus(algebra.multiply(neighbour.response(), vector.conj().kron(vector)));
    }
    return field.reshape(d, d);
  }
}
