package org.jpeps.models.internal.meanfield;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jpeps.api.internal.spi.FrameChoice;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.model.ProductStates;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** Compares one Hamiltonian's forms in several frames, by its product state in each. */
public record FrameRanking(ProductStates productStates, TensorAlgebra algebra)
    implements FrameChoice {
  @Inject
  public FrameRanking {}

  /** Differences below this share of the smallest scale are ties. */
  private static final double TIE = 1e-6;

  @Override
  public List<Hamiltonian> lowest(List<Hamiltonian> frames) {
    List<Double> energies = frames.stream().map(this::productEnergy).toList();
    double least = energies.stream().mapToDouble(Double::doubleValue).min().orElse(0);
    return IntStream.range(0, frames.size())
        .filter(i -> energies.get(i) <= least + tie(frames.get(i)))
        .mapToObj(frames::get)
        .toList();
  }

  @Override
  public List<Hamiltonian> byFluctuations(List<Hamiltonian> frames) {
    if (frames.size() < 2) {
      return frames;
    }
    double tie = tie(frames.get(0));
    Map<Hamiltonian, Long> strengths =
        Maps.toMap(frames, frame -> Math.round(fluctuations(frame) / tie));
    return frames.stream()
        .sorted(Comparator.comparingLong(frame -> -requireNonNull(strengths.get(frame))))
        .toList();
  }

  private double productEnergy(Hamiltonian hamiltonian) {
    Ipeps product = productStates.lowest(hamiltonian, Optional.empty());
    return hamiltonian.terms().stream()
        .mapToDouble(term -> amplitudes(hamiltonian, term, product, Set.of()).get(0).re())
        .sum();
  }

  /**
   * To first order, entanglement excites pairs of neighbours out of the product state |00⟩ with
   * amplitudes g, and changes the energy by 2 Σ g_ab M_ab, where M_ab = ⟨ab|H|00⟩. Both ends of a
   * link of a symmetric tensor are the same and real, so g is positive semidefinite, and only the
   * negative part of M can be used. This is its norm; 0 if the tensor cannot hold |0⟩ itself.
   */
  private double fluctuations(Hamiltonian hamiltonian) {
    Ipeps product = productStates.lowest(hamiltonian, Optional.empty());
    Tensor vector = product.tensor(0).reshape(-1).normalized().realIfPossible();
    if (vector.isComplex()) {
      return 0;
    }
    int d = hamiltonian.dimension();
    Tensor pairs = Tensor.zeros(d, d);
    for (PlacedTerm term : hamiltonian.terms()) {
      List<Offset> tensors = term.group().tensors();
      for (Offset west : tensors) {
        Offset east = new Offset(west.dx() + 1, west.dy());
        if (tensors.contains(east)) {
          pairs =
              pairs.plus(amplitudes(hamiltonian, term, product, Set.of(west, east)).reshape(d, d));
        }
      }
    }
    Tensor excited = Tensor.identity(d).minus(algebra.contract("a, b -> ab", vector, vector));
    Tensor matrix = algebra.contract("ai, ij, jb -> ab", excited, pairs.realPart(), excited);
    return algebra
        .eighValues(matrix.plus(matrix.transpose()).times(0.5))
        .map(value -> Math.min(value, 0))
        .norm();
  }

  /** A term between a product state and itself, with the bra left open on some of its tensors. */
  private Tensor amplitudes(
      Hamiltonian hamiltonian, PlacedTerm term, Ipeps product, Set<Offset> open) {
    List<Offset> tensors = term.group().tensors();
    List<Tensor> factors = term.factors(tensors, hamiltonian.lattice().sitesPerTensor(), algebra);
    Tensor joined = Tensor.identity(1);
    for (int i = 0; i < tensors.size(); i++) {
      Tensor vector =
          product.tensor(term.group().siteAt(product.cell(), tensors.get(i))).reshape(-1);
      joined =
          open.contains(tensors.get(i))
              ? algebra.contract("ia, aSsb, s -> (iS) b", joined, factors.get(i), vector)
              : algebra.contract(
                  "ia, S, aSsb, s -> ib", joined, vector.conj(), factors.get(i), vector);
    }
    return joined.reshape(-1);
  }

  private double tie(Hamiltonian hamiltonian) {
    return TIE * EnergyScale.of(hamiltonian, algebra).smallest();
  }

  @Override
  public boolean hasSquareSymmetry(Hamiltonian hamiltonian) {
    UnitCell single = UnitCell.rectangle(1, 1);
    Map<SiteGroup, PlacedTerm> terms =
        Maps.uniqueIndex(
            Lists.transform(hamiltonian.terms(), term -> term.sorted(single)), PlacedTerm::group);
    return !hamiltonian.frame().isAdjustable()
        && survives(
            terms,
            site -> new Offset(-site.dy(), site.dx(), site.place()),
            UnaryOperator.identity())
        && survives(terms, site -> new Offset(-site.dx(), site.dy(), site.place()), Tensor::conj);
  }

  /** A mirror also conjugates, as it does a tensor, and so leaves a chiral term as it is. */
  private static boolean survives(
      Map<SiteGroup, PlacedTerm> terms,
      UnaryOperator<Offset> move,
      UnaryOperator<Tensor> onOperator) {
    for (PlacedTerm term : terms.values()) {
      SiteGroup moved =
          new SiteGroup(
              0, Lists.transform(term.group().offsets(), move::apply), term.group().dimension());
      PlacedTerm image =
          new PlacedTerm(term.name(), moved, onOperator.apply(term.operator()))
              .sorted(UnitCell.rectangle(1, 1));
      PlacedTerm twin = terms.get(image.group());
      if (twin == null
          || twin.operator().minus(image.operator()).norm() > 1e-10 * image.operator().norm()) {
        return false;
      }
    }
    return true;
  }
}
