package org.jpeps.api.update;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jspecify.annotations.Nullable;

/**
 * The metric in which a fit measures distance: ⟨ψ|ψ⟩ = x† N x, where x holds the tensors being
 * fitted. x has one leg towards the fixed part of each of them; for a link, that makes two.
 */
public final class NormTensor {
  private static final double ROUNDING = 1e-15;

  private final TensorAlgebra algebra;
  private final Tensor matrix;
  private final List<Leg> legs;
  private final Supplier<Eigh> eigh;
  private final Supplier<Optional<PositiveDefiniteMatrix>> definite;

  /** Apart from the vectors, because nobody asks for those of a gauged norm. */
  private final Supplier<Spectrum> spectrum;

  /** The Hermitian part of a matrix over the given legs, the first of which runs slowest. */
  public NormTensor(TensorAlgebra algebra, Tensor matrix, int... legs) {
    this(algebra, matrix, legsOf(matrix, legs));
  }

  /** The same, where the legs may have charges. */
  public NormTensor(TensorAlgebra algebra, Tensor matrix, List<Leg> legs) {
    this(algebra, matrix.plus(matrix.adjoint()).times(0.5), List.copyOf(legs), null, null);
  }

  private NormTensor(
      TensorAlgebra algebra,
      Tensor matrix,
      List<Leg> legs,
      @Nullable Supplier<Spectrum> spectrum,
      @Nullable Supplier<Optional<PositiveDefiniteMatrix>> definite) {
    checkArgument(
        matrix.dimension(0) == Leg.fused(legs).dimension(),
        "%s is not a matrix over the legs %s",
        matrix,
        legs);
    this.algebra = algebra;
    this.matrix = matrix;
    this.legs = legs;
    Supplier<Eigh> decomposition = Suppliers.memoize(() -> algebra.eigh(matrix));
    this.eigh = decomposition;
    this.definite =
        Suppliers.memoize(
            definite == null ? () -> PositiveDefiniteMatrix.of(matrix, algebra) : definite::get);
    this.spectrum =
        spectrum == null ? () -> decomposition.get().values() : Suppliers.memoize(spectrum::get);
  }

  /** N, which is Hermitian. */
  public Tensor matrix() {
    return matrix;
  }

  /** The number of legs. */
  public int legs() {
    return legs.size();
  }

  /** One leg's dimension. */
  public int dimension(int leg) {
    return legs.get(leg).dimension();
  }

  /** The eigenvalues, largest first. An approximate environment makes a few of them negative. */
  public Spectrum spectrum() {
    return spectrum.get();
  }

  /** The negative eigenvalues' share of the sum of all magnitudes. */
  public double negativeWeight() {
    if (definite.get().isPresent()) {
      return 0;
    }
    double[] values = spectrum().toArray();
    return Arrays.stream(values).filter(value -> value < 0).map(Math::abs).sum()
        / Arrays.stream(values).map(Math::abs).sum();
  }

  /** The largest eigenvalue over the smallest that is positive beyond rounding. */
  public double conditionNumber() {
    return definite
        .get()
        .map(PositiveDefiniteMatrix::conditionNumber)
        .orElseGet(
            () -> spectrum().slice(0, Math.max(1, spectrum().rank(ROUNDING))).conditionNumber());
  }

  /** N with its negative eigenvalues set to zero. */
  public NormTensor positiveApproximant() {
    if (definite.get().isPresent()) {
      return this;
    }
    Eigh all = eigh.get();
    Spectrum clipped = all.values().map(value -> Math.max(value, 0));
    Tensor positive =
        algebra.contract(
            "ia, ja -> ij", all.vectors().scaled(1, clipped), Bras.ofMatrix(all.vectors()));
    return new NormTensor(algebra, positive, legs, () -> clipped, Optional::empty);
  }

  /** The matrix on one leg that is left when the others are traced out. */
  public Tensor partialTrace(int leg) {
    Leg before = Leg.fused(legs.subList(0, leg));
    Leg after = Leg.fused(legs.subList(leg + 1, legs.size()));
    if (!matrix.hasCharges()) {
      return summedBand(before.dimension(), dimension(leg), after.dimension());
    }
    return algebra.contract(
        "aibcjd, ac, bd -> ij",
        apart(List.of(before, legs.get(leg), after)),
        Bras.tracing(before),
        Bras.tracing(after));
  }

  /** A contraction would first reorder all of N, of which a partial trace reads little. */
  private Tensor summedBand(int before, int kept, int after) {
    double[] sums = new double[2 * kept * kept];
    for (int traced = 0; traced < before * after; traced++) {
      int first = traced / after * kept * after + traced % after;
      for (int at = 0; at < kept * kept; at++) {
        Complex entry = matrix.get(first + at / kept * after, first + at % kept * after);
        sums[2 * at] += entry.re();
        sums[2 * at + 1] += entry.im();
      }
    }
    Tensor trace = Tensor.of(true, sums, kept, kept);
    return matrix.isComplex() ? trace : trace.realPart();
  }

  /** The metric for y, where x is y with one matrix applied to each leg. */
  public NormTensor substituted(List<Tensor> matrices) {
    String rows = "abcde".substring(0, legs.size());
    String columns = "vwxyz".substring(0, legs.size());
    Tensor tensor;
    // One side at a time: planning both at once would take longer than many fits.
    try (Scratch scratch = algebra.scratch()) {
      Tensor half =
          scratch.contract(
              onLegs(rows + columns, rows, "%1$S%1$s"),
              with(apart(legs), Lists.transform(matrices, Tensor::adjoint)));
      tensor =
          algebra.contract(
              onLegs(Ascii.toUpperCase(rows) + columns, columns, "%1$s%1$S"), with(half, matrices));
    }
    Tensor result = tensor.fused(legs.size(), legs.size());
    return new NormTensor(
        algebra,
        result,
        tensor.legs().subList(0, legs.size()),
        () -> spectrumOfCongruent(result),
        () -> definite.get().flatMap(own -> own.substituted(result, matrices)));
  }

  /** The diagram that turns some of a tensor's indices to upper case, each by a matrix. */
  private static String onLegs(String indices, String some, String matrix) {
    return some.chars()
            .mapToObj(letter -> matrix.formatted((char) letter))
            .collect(Collectors.joining(", ", indices + ", ", " -> "))
        + indices.replace(some, Ascii.toUpperCase(some));
  }

  private static Tensor[] with(Tensor first, List<Tensor> rest) {
    return Lists.asList(first, rest.toArray(Tensor[]::new)).toArray(Tensor[]::new);
  }

  private Tensor apart(List<Leg> rows) {
    return matrix.split(1, Lists.transform(rows, Leg::dual)).split(0, rows);
  }

  private static List<Leg> legsOf(Tensor matrix, int[] dimensions) {
    return matrix.hasCharges()
        ? matrix
            .reshape(Ints.concat(dimensions, new int[] {-1}))
            .legs()
            .subList(0, dimensions.length)
        : Arrays.stream(dimensions).mapToObj(Leg::plain).toList();
  }

  /**
   * A change of basis adds no positive eigenvalue. It does magnify the rounding in a null space,
   * which would pass for one and ruin the condition number.
   */
  private Spectrum spectrumOfCongruent(Tensor congruent) {
    double[] values = algebra.eighValues(congruent).toArray();
    for (int i = spectrum().rank(ROUNDING); i < values.length; i++) {
      values[i] = Math.min(values[i], 0);
    }
    return Spectrum.of(values);
  }
}
