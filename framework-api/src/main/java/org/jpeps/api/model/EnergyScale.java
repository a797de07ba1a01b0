package org.jpeps.api.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * The energies that set the pace of an evolution. Both are 1 for the spin-½ Heisenberg model with J
 * = 1, grow in proportion to H, and ignore a constant added to it.
 *
 * @param largest the widest spectrum of any coupling, or of a link's quarter of what acts within a
 *     tensor; 1 if H is a constant. A time step must be short against its inverse
 * @param smallest the smallest energy that matters. Terms that commute leave all motion to weaker
 *     ones, so it is the largest commutator of two terms, over {@code largest}
 * @param commuting whether all terms commute, so that no step is too long
 */
public record EnergyScale(double largest, double smallest, boolean commuting) {
  /** Brings the Heisenberg model's commutator, 0.31, up to its coupling. */
  private static final double COMMUTATOR_WEIGHT = 4;

  /** Enough digits for any purpose, and few enough that J = 1 gives exactly 1. */
  private static final MathContext DIGITS = new MathContext(12);

  /** The scales of a Hamiltonian. */
  public static EnergyScale of(Hamiltonian hamiltonian, TensorAlgebra algebra) {
    DoubleSummaryStatistics widths =
        DoubleStream.concat(
                Stream.concat(
                        hamiltonian.termsByPair().values().stream().map(Coupling::onOwnSites),
                        hamiltonian.wideTerms().stream().map(term -> List.of(term.operator())))
                    .mapToDouble(parts -> parts.stream().mapToDouble(h -> width(h, algebra)).sum()),
                hamiltonian.cell().sites().stream()
                    .mapToDouble(site -> width(hamiltonian.onSite(site), algebra) / 4))
            .filter(width -> width > 0)
            .summaryStatistics();
    if (widths.getCount() == 0) {
      return new EnergyScale(1, 1, true);
    }
    double largest = widths.getMax();
    double commutator = new Commutators(algebra, largest).largest(hamiltonian);
    double smallest =
        commutator == 0 ? widths.getMin() : largest * Math.min(1, COMMUTATOR_WEIGHT * commutator);
    return new EnergyScale(rounded(largest), rounded(smallest), commutator == 0);
  }

  /** A time step given in units of 1 / {@link #largest}. */
  public double timeStep(double fraction) {
    return rounded(fraction / largest);
  }

  private static double width(Tensor operator, TensorAlgebra algebra) {
    Spectrum levels = algebra.eighValues(operator);
    double width = levels.get(0) - levels.get(levels.size() - 1);
    return width > 1e-14 * operator.norm() ? width : 0;
  }

  private static double rounded(double value) {
    return new BigDecimal(value, DIGITS).doubleValue();
  }
}
