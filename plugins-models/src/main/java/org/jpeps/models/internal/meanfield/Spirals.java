package org.jpeps.models.internal.meanfield;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Product states in which the tensor at r is rotated by π q·r about one axis. Seen from the turning
 * frame they are uniform, and each term is replaced by its mean over all angles.
 */
final class Spirals {
  /** The pitches tried along each axis, before the best is refined. */
  private static final int GRID = 24;

  private static final int ROUNDS = 4;

  private final TensorAlgebra algebra;
  private final Hamiltonian hamiltonian;
  private final Spiral.Axis axis;

  /** Of the charge, which generates the turns of a tensor. */
  private final Eigh levels;

  /**
   * For each term, its parts that survive the mean, by what they pass from one end to the other.
   */
  private final Map<Pair, Map<Integer, Tensor>> parts = new LinkedHashMap<>();

  private final List<Wave> wideParts = new ArrayList<>();

  /**
   * A part of a wide term that survives the mean, and the sum of its tensors' offsets times the
   * charge that each gains.
   */
  private record Wave(MultiSiteTerm multiSite, int dx, int dy) {
    Complex phase(WaveVector q) {
      return new Complex(0, q.angle(dx, dy)).exp();
    }
  }

  /** A wave vector in units of π. */
  record WaveVector(double x, double y) {
    double angle(int dx, int dy) {
      return Math.PI * (x * dx + y * dy);
    }
  }

  /** A spiral, with its columns in the rotating frame. */
  record Found(Spirals family, WaveVector q, List<Tensor> vectors, double energyPerSite) {
    Spiral spiral() {
      return new Spiral(Math.IEEEremainder(q.x(), 2), Math.IEEEremainder(q.y(), 2), family.axis());
    }

    /**
     * Its columns on a cell, with the wave vector rounded to one that the cell's rectangle holds.
     */
    List<Tensor> laidOn(UnitCell cell) {
      WaveVector held =
          new WaveVector(
              2 * Math.rint(q.x() * cell.width() / 2) / cell.width(),
              2 * Math.rint(q.y() * cell.height() / 2) / cell.height());
      return cell.sites().stream()
          .map(site -> family.rotated(vectors, held, cell.x(site), cell.y(site)))
          .toList();
    }
  }

  /** The spirals about one of the site's axes, for a Hamiltonian on its smallest cell. */
  Spirals(TensorAlgebra algebra, Hamiltonian hamiltonian, Spiral.Axis axis) {
    this.algebra = algebra;
    this.hamiltonian = hamiltonian;
    this.axis = axis;
    this.levels = algebra.eigh(hamiltonian.generator(axis, algebra));
    hamiltonian.couplings().forEach((pair, coupling) -> parts.put(pair, conserving(coupling, 2)));
    hamiltonian.wideTerms().forEach(this::addConserving);
  }

  Spiral.Axis axis() {
    return axis;
  }

  /**
   * The spiral that is reached from some columns, by improving its wave vector and them in turn.
   */
  Found from(List<Tensor> start) {
    List<Tensor> vectors =
        start.stream().map(vector -> algebra.multiply(levels.vectors().adjoint(), vector)).toList();
    Found found = null;
    for (int round = 0; round < ROUNDS; round++) {
      WaveVector q = bestWaveVector(vectors);
      MeanFieldDescent turning =
          new MeanFieldDescent(
              algebra,
              hamiltonian,
              (operator, pair) -> mean(operator, pair, q),
              wideParts.stream().map(part -> part.multiSite().times(part.phase(q))).toList());
      vectors = turning.relaxed(vectors, 1e-3);
      found = new Found(this, q, vectors, turning.energyPerSite(vectors));
    }
    return requireNonNull(found);
  }

  private Tensor rotated(List<Tensor> vectors, WaveVector q, int x, int y) {
    Tensor turn =
        algebra.exp(Tensor.diagonal(levels.values().toArray()), new Complex(0, -q.angle(x, y)));
    return algebra.contract(
        "ij, jk, kl -> il", levels.vectors(), turn, vectors.get(hamiltonian.cell().siteAt(x, y)));
  }

  private Tensor mean(Tensor operator, Optional<Pair> pair, WaveVector q) {
    if (pair.isEmpty()) {
      return requireNonNull(conserving(operator, 1).get(0));
    }
    return requireNonNull(parts.get(pair.get())).entrySet().stream()
        .map(part -> part.getValue().times(phase(part.getKey(), pair.get(), q)))
        .reduce(Tensor::plus)
        .orElseThrow();
  }

  private static Complex phase(int passed, Pair pair, WaveVector q) {
    return new Complex(0, passed * q.angle(pair.dx(), pair.dy())).exp();
  }

  private WaveVector bestWaveVector(List<Tensor> vectors) {
    List<ToDoubleFunction<WaveVector>> waves = new ArrayList<>();
    parts.forEach(
        (pair, byPassed) -> {
          Tensor both = vectors.get(pair.site()).kron(vectors.get(pair.other(hamiltonian.cell())));
          byPassed.forEach(
              (passed, part) -> {
                Complex amplitude = both.inner(algebra.multiply(part, both));
                waves.add(q -> amplitude.times(phase(passed, pair, q)).re());
              });
        });
    for (Wave part : wideParts) {
      Complex amplitude = part.multiSite().mean(vectors, algebra);
      waves.add(q -> amplitude.times(part.phase(q)).re());
    }
    WaveVector best = lowest(waves, new WaveVector(0, 0), 2.0 / GRID, GRID / 2);
    for (double step = 1.0 / GRID; step > 1e-4; step /= 2) {
      best = lowest(waves, best, step, 1);
    }
    return best;
  }

  /** The best of a square grid of pitches. */
  private static WaveVector lowest(
      List<ToDoubleFunction<WaveVector>> waves, WaveVector centre, double step, int reach) {
    ToDoubleFunction<WaveVector> energy =
        q -> waves.stream().mapToDouble(wave -> wave.applyAsDouble(q)).sum();
    WaveVector best = centre;
    double lowest = energy.applyAsDouble(centre);
    for (int i = reach; i >= -reach; i--) {
      for (int j = reach; j >= -reach; j--) {
        WaveVector q = new WaveVector(centre.x() + i * step, centre.y() + j * step);
        double there = energy.applyAsDouble(q);
        if (there < lowest - 1e-12 * Math.abs(lowest)) {
          best = q;
          lowest = there;
        }
      }
    }
    return best;
  }

  /** The entries of an operator on one or two tensors that keep the charge, in its eigenbasis. */
  private Map<Integer, Tensor> conserving(Tensor operator, int tensors) {
    int d = hamiltonian.dimension();
    Tensor basis = tensors == 1 ? levels.vectors() : levels.vectors().kron(levels.vectors());
    double[] entries =
        algebra.contract("ai, ab, bj -> ij", basis.conj(), operator, basis).toComplex().toArray();
    int size = basis.dimension(0);
    Map<Integer, double[]> kept = new TreeMap<>();
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        int passed = charge(row % d) - charge(column % d);
        if (charge(row / d) - charge(column / d) + passed == 0) {
          int at = 2 * (row * size + column);
          System.arraycopy(
              entries, at, kept.computeIfAbsent(passed, any -> new double[entries.length]), at, 2);
        }
      }
    }
    return ImmutableMap.copyOf(
        Maps.transformValues(kept, values -> Tensor.of(true, values, size, size)));
  }

  private void addConserving(PlacedTerm term) {
    MultiSiteTerm whole = MultiSiteTerm.of(term, hamiltonian, algebra);
    List<Offset> tensors = term.group().tensors();
    for (List<Map.Entry<Integer, Tensor>> choice :
        Lists.cartesianProduct(whole.factors().stream().map(this::byGain).toList())) {
      if (choice.stream().mapToInt(Map.Entry::getKey).sum() == 0) {
        ToIntFunction<ToIntFunction<Offset>> moment =
            along ->
                IntStream.range(0, choice.size())
                    .map(i -> choice.get(i).getKey() * along.applyAsInt(tensors.get(i)))
                    .sum();
        wideParts.add(
            new Wave(
                new MultiSiteTerm(whole.sites(), choice.stream().map(Map.Entry::getValue).toList()),
                moment.applyAsInt(Offset::dx),
                moment.applyAsInt(Offset::dy)));
      }
    }
  }

  /** A factor's parts in the charge's eigenbasis, by what they add to the charge. */
  private List<Map.Entry<Integer, Tensor>> byGain(Tensor factor) {
    Tensor rotated =
        algebra.contract("Si, aSsb, sj -> aijb", levels.vectors().conj(), factor, levels.vectors());
    int d = hamiltonian.dimension();
    List<Map.Entry<Integer, Tensor>> found = new ArrayList<>();
    for (int gain = charge(d - 1); gain <= -charge(d - 1); gain++) {
      int wanted = gain;
      Spectrum mask =
          Spectrum.of(
              IntStream.range(0, d * d)
                  .mapToDouble(at -> charge(at / d) - charge(at % d) == wanted ? 1 : 0)
                  .toArray());
      Tensor part =
          rotated.reshape(rotated.dimension(0), d * d, -1).scaled(1, mask).reshape(rotated.shape());
      if (part.norm() > 1e-12 * rotated.norm()) {
        found.add(Map.entry(gain, part));
      }
    }
    return found;
  }

  private int charge(int level) {
    return (int) Math.round(levels.values().get(level) - levels.values().get(0));
  }
}
