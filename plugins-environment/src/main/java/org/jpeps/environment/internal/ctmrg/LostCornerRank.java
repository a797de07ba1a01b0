package org.jpeps.environment.internal.ctmrg;

import com.google.inject.Inject;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.environment.internal.fixedpoint.CatStates;

/**
 * Projectors keep what the corners see, and those look one site deep into the state's own network.
 * In a shallow unitary circuit nearly all of it cancels, so the corners lose rank, and drop links
 * that an inserted operator would need. A faint field on every site stops the cancelling: it lifts
 * the lost directions above rounding, and changes the boundary by no more than its own strength.
 */
final class LostCornerRank {
  /** Some directions rise only with a higher power of the field, and need the stronger one. */
  private static final List<Double> FAINT = List.of(1e-6, 1e-4);

  /** Values that fall by this factor at once have a cliff; those of other states fall smoothly. */
  private static final double CLIFF = 1e-6;

  /** The operators in a row that tell two boundaries apart. */
  private static final int PROBE_LENGTH = 8;

  private final TensorAlgebra algebra;
  private final Densities densities;
  private final CatStates catStates;
  private final Workers workers;

  @Inject
  LostCornerRank(TensorAlgebra algebra, Densities densities, CatStates catStates, Workers workers) {
    this.algebra = algebra;
    this.densities = densities;
    this.catStates = catStates;
    this.workers = workers;
  }

  /**
   * The environment as it is if operators miss nothing. Otherwise that of the state in the faintest
   * field that lifts what they miss.
   */
  CtmrgEnvironment restored(CtmrgEnvironment converged, UnaryOperator<CtmrgEnvironment> search) {
    Ipeps state = converged.state();
    if (state.largestDimension() == 1
        || converged.corners().cuts().entries().stream().noneMatch(LostCornerRank::hasCliff)) {
      return converged;
    }
    Ipeps probing = catStates.inField(state, 1);
    CtmrgEnvironment best = converged;
    for (double strength : FAINT) {
      CtmrgEnvironment before = best.around(state);
      CtmrgEnvironment lifted = search.apply(converged.around(catStates.inField(state, strength)));
      double change =
          Collections.max(
              workers.map(
                  state.cell().links(),
                  row -> {
                    Complex seen = probe(lifted.around(state), probing, row);
                    return seen.minus(probe(before, probing, row)).abs() / seen.abs();
                  }));
      best =
          change > 10 * strength && lifted.corners().hasMoreRankThan(best.corners())
              ? lifted
              : best;
    }
    return best;
  }

  private static boolean hasCliff(LastProjection cut) {
    Spectrum values = cut.values().normalized();
    double after = Math.sqrt(cut.discardedWeight());
    for (int i = values.size() - 1; i >= 0; i--) {
      if (after < CLIFF * values.get(i) && values.get(i) > CLIFF) {
        return true;
      }
      after = values.get(i);
    }
    return false;
  }

  /** The mean of a string of operators that runs from a link's first site along its heading. */
  private Complex probe(Environment environment, Ipeps acted, Link row) {
    Ipeps state = environment.state();
    Frame frame = environment.frame(new Patch(row.site(), row.heading(), 1, 1));
    Tensor plain = frame.edge(3);
    Tensor marked = plain;
    for (int x = 0; x < PROBE_LENGTH; x++) {
      int site = state.cell().walk(row.site(), row.heading(), x);
      frame = environment.frame(new Patch(site, row.heading(), 1, 1));
      Tensor ket = state.tensor(site, row.heading());
      Tensor probed = acted.tensor(site, row.heading());
      plain = densities.pastColumn(plain, frame.edge(0), frame.edge(2), ket, ket);
      marked =
          densities
              .pastColumn(marked, frame.edge(0), frame.edge(2), probed, probed)
              .times(1 / plain.norm());
      plain = plain.normalized();
    }
    return close(marked, frame).times(close(plain, frame).inverse());
  }

  private Complex close(Tensor west, Frame last) {
    return algebra.contract("alLb, blLa ->", west, last.edge(1)).get();
  }
}
