package org.jpeps.api.model;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.model.FockState.Excitation;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * H between the {@link FockState}s above one product state. Each tensor's levels are the basis
 * states after a Householder reflection, which makes one of them the tensor's own state and keeps
 * the charges of all.
 */
final class FockHamiltonian {
  /** Matrix elements below this share of a term's norm are rounding. */
  private static final double ROUNDING = 1e-12;

  private final UnitCell cell;
  private final int dimension;
  private final List<Charge> charges;
  private final List<Integer> ground = new ArrayList<>();
  private final List<Tensor> reflections = new ArrayList<>();
  private final List<LocalTerm> terms = new ArrayList<>();

  /**
   * A term between the levels of its tensors, where it first occurs in the plane.
   *
   * @param columns the entries that are not zero, of the columns that have been asked for
   */
  private record LocalTerm(
      List<Offset> tensors, Tensor matrix, Map<Integer, Map<Integer, Complex>> columns) {
    Map<Integer, Complex> column(int from) {
      return columns.computeIfAbsent(from, this::entries);
    }

    private Map<Integer, Complex> entries(int from) {
      Map<Integer, Complex> entries = new LinkedHashMap<>();
      for (int to = 0; to < matrix.dimension(0); to++) {
        entries.put(to, matrix.get(to, from));
      }
      double largest = entries.values().stream().mapToDouble(Complex::abs).max().orElseThrow();
      entries.values().removeIf(entry -> entry.abs() <= ROUNDING * largest);
      return entries;
    }
  }

  /** One copy of a term. */
  private record Placement(int term, List<Offset> tensors) {}

  /** Takes a column of norm 1 for each tensor of the cell. */
  FockHamiltonian(Hamiltonian hamiltonian, List<Tensor> vectors, TensorAlgebra algebra) {
    int places = hamiltonian.lattice().sitesPerTensor();
    this.cell = hamiltonian.cell();
    this.dimension = hamiltonian.dimension();
    this.charges = hamiltonian.largestSpace().leg().power(places).charges();
    vectors.forEach(vector -> addReflection(vector, algebra));
    Offset here = new Offset(0, 0);
    cell.sites().forEach(site -> add(site, List.of(here), hamiltonian.onSite(site), algebra));
    hamiltonian
        .couplings()
        .forEach(
            (pair, matrix) ->
                add(pair.site(), List.of(here, new Offset(pair.dx(), pair.dy())), matrix, algebra));
    for (PlacedTerm term : hamiltonian.wideTerms()) {
      add(term.group().site(), term.group().tensors(), onWholeTensors(term, places), algebra);
    }
  }

  UnitCell cell() {
    return cell;
  }

  /** The level that the product state has at a position. */
  int groundLevel(Offset at) {
    return ground.get(cell.siteAt(at.dx(), at.dy()));
  }

  /** Every X of the tensor at a position. */
  List<Excitation> excitations(Offset at) {
    return IntStream.range(0, dimension)
        .filter(level -> level != groundLevel(at))
        .mapToObj(level -> excitation(at, level))
        .toList();
  }

  /** (H − ⟨H⟩)|0⟩, as the amplitude that each representative shares with its copies. */
  Map<FockState, Complex> onProductState() {
    Map<FockState, Complex> image = new LinkedHashMap<>();
    for (int term = 0; term < terms.size(); term++) {
      acted(new Placement(term, terms.get(term).tensors()), List.of())
          .forEach(
              (state, amplitude) -> {
                if (!state.excitations().isEmpty()) {
                  image.merge(
                      state.sorted().representative(cell),
                      amplitude.times(state.sign()),
                      Complex::plus);
                }
              });
    }
    return image;
  }

  /**
   * [H, X]|0⟩ for a sorted state X|0⟩. If |0⟩ is an eigenstate this is (H − E₀) X|0⟩, and only the
   * terms that touch X enter it.
   */
  Map<FockState, Complex> on(FockState state) {
    Map<FockState, Complex> image = new LinkedHashMap<>();
    for (Placement placement : touching(state)) {
      List<Excitation> inside =
          placement.tensors().stream()
              .flatMap(at -> state.excitations().stream().filter(each -> each.at().equals(at)))
              .toList();
      List<Excitation> outside =
          state.excitations().stream().filter(each -> !inside.contains(each)).toList();
      int sign = product(inside, outside).sign();
      acted(placement, inside)
          .forEach(
              (made, amplitude) ->
                  enter(image, product(made.excitations(), outside), amplitude.times(sign)));
      acted(placement, List.of())
          .forEach(
              (made, amplitude) -> {
                if (made.excitations().stream()
                    .noneMatch(each -> inside.stream().anyMatch(x -> x.at().equals(each.at())))) {
                  enter(
                      image, product(state.excitations(), made.excitations()), amplitude.times(-1));
                }
              });
    }
    image.keySet().removeIf(made -> made.excitations().isEmpty());
    return image;
  }

  private static FockState product(List<Excitation> left, List<Excitation> right) {
    return new FockState(Stream.concat(left.stream(), right.stream()).toList());
  }

  private static void enter(Map<FockState, Complex> sum, FockState state, Complex amplitude) {
    sum.merge(state.sorted(), amplitude.times(state.sign()), Complex::plus);
  }

  private Set<Placement> touching(FockState state) {
    Set<Placement> placements = new LinkedHashSet<>();
    for (Excitation each : state.excitations()) {
      int site = cell.siteAt(each.at().dx(), each.at().dy());
      for (int term = 0; term < terms.size(); term++) {
        List<Offset> tensors = terms.get(term).tensors();
        for (Offset end : tensors) {
          if (cell.siteAt(end.dx(), end.dy()) == site) {
            Offset back = end.from(each.at());
            placements.add(new Placement(term, tensors.stream().map(at -> at.from(back)).toList()));
          }
        }
      }
    }
    return placements;
  }

  /** What a term makes of excitations on its own tensors. All are in the order of those. */
  private Map<FockState, Complex> acted(Placement placement, List<Excitation> inside) {
    List<Offset> tensors = placement.tensors();
    int from = 0;
    for (Offset at : tensors) {
      from =
          from * dimension
              + inside.stream()
                  .filter(each -> each.at().equals(at))
                  .mapToInt(Excitation::level)
                  .findFirst()
                  .orElse(groundLevel(at));
    }
    Map<FockState, Complex> image = new LinkedHashMap<>();
    terms
        .get(placement.term())
        .column(from)
        .forEach(
            (to, entry) -> {
              List<Excitation> made = decoded(to, tensors);
              image.put(
                  new FockState(made),
                  entry.times(passingSign(inside, tensors) * passingSign(made, tensors)));
            });
    return image;
  }

  private List<Excitation> decoded(int index, List<Offset> tensors) {
    List<Excitation> made = new ArrayList<>();
    int rest = index;
    for (Offset at : Lists.reverse(tensors)) {
      if (rest % dimension != groundLevel(at)) {
        made.add(0, excitation(at, rest % dimension));
      }
      rest /= dimension;
    }
    return made;
  }

  /** An odd X reaches its tensor past the fermions that |0⟩ has on the term's earlier ones. */
  private int passingSign(List<Excitation> excitations, List<Offset> tensors) {
    int sign = 1;
    for (Excitation each : excitations) {
      for (Offset earlier : tensors.subList(0, tensors.indexOf(each.at()))) {
        sign *= each.odd() && charges.get(groundLevel(earlier)).isOdd() ? -1 : 1;
      }
    }
    return sign;
  }

  private Excitation excitation(Offset at, int level) {
    return new Excitation(
        at, level, charges.get(level).isOdd() != charges.get(groundLevel(at)).isOdd());
  }

  private void addReflection(Tensor vector, TensorAlgebra algebra) {
    int largest = 0;
    for (int level = 1; level < dimension; level++) {
      largest = vector.get(level, 0).abs() > vector.get(largest, 0).abs() ? level : largest;
    }
    Complex entry = vector.get(largest, 0);
    Tensor one = Tensor.identity(dimension);
    Tensor normal =
        vector
            .times(entry.conj().times(1 / entry.abs()))
            .plus(one.slice(1, largest, largest + 1))
            .normalized();
    ground.add(largest);
    reflections.add(one.plusMultiple(-2, algebra.multiply(normal, normal.adjoint())));
  }

  private void add(int site, List<Offset> offsets, Tensor matrix, TensorAlgebra algebra) {
    Offset back = new Offset(-cell.x(site), -cell.y(site));
    List<Offset> tensors = offsets.stream().map(offset -> offset.from(back)).toList();
    Tensor rotated = matrix;
    int before = 1;
    for (boolean bra : List.of(true, false)) {
      for (Offset at : tensors) {
        Tensor reflection = reflections.get(cell.siteAt(at.dx(), at.dy()));
        rotated =
            algebra.contract(
                "ij, ajb -> aib",
                bra ? reflection : reflection.conj(),
                rotated.reshape(before, dimension, -1));
        before *= dimension;
      }
    }
    terms.add(new LocalTerm(tensors, rotated.reshape(matrix.shape()), new HashMap<>()));
  }

  /** The matrix on all the sites of a term's tensors, which are counted as if one held them. */
  private static Tensor onWholeTensors(PlacedTerm term, int places) {
    SiteGroup group = term.group();
    List<Offset> tensors = group.tensors();
    List<Offset> inRow =
        group.offsets().stream()
            .map(at -> new Offset(0, 0, tensors.indexOf(at.tensor()) * places + at.place()))
            .toList();
    return new PlacedTerm(
            term.name(),
            new SiteGroup(group.site(), inRow, group.dimension()),
            term.operator(),
            term.site())
        .onTensors(tensors.size() * places);
  }
}
