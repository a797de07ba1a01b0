package org.jpeps.api.model;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;

/**
 * Sites of different kinds, such as spins 1 and ½. A model writes its terms in the direct sum of
 * their spaces, and each site takes its own block of them.
 *
 * <p>All tensors keep one physical dimension, so that no algorithm need know of this: a smaller
 * site has its own states first, and then unused ones.
 */
public final class SiteKinds {
  private final List<Coefficient> byPlace;
  private final SortedMap<Double, SiteSpace> spaces = new TreeMap<>();
  private final String key;
  private final Supplier<SiteSpace> sum = Suppliers.memoize(this::directSum);

  /**
   * Finds the kinds that occur.
   *
   * @param byPlace a number for each place in a tensor, or one for all, such as the spin
   * @param spaceOf the space that such a number stands for. It holds no fermions
   * @param key the option to blame
   */
  public SiteKinds(List<Coefficient> byPlace, DoubleFunction<SiteSpace> spaceOf, String key) {
    this.byPlace = List.copyOf(byPlace);
    this.key = key;
    if (byPlace.isEmpty() || byPlace.stream().anyMatch(Coefficient::isTimed)) {
      throw new BadInputException(
          key, byPlace.isEmpty() ? "needs a value" : "a site's space cannot change with t");
    }
    UnitCell period = holding(UnitCell.rectangle(1, 1));
    for (int site : period.sites()) {
      for (int place = 0; place < byPlace.size(); place++) {
        spaces.computeIfAbsent(kindAt(period, site, place), spaceOf::apply);
      }
    }
  }

  /** The space of the model's terms. Its operators are those that every kind has. */
  public SiteSpace space() {
    return sum.get();
  }

  boolean areMixed() {
    return spaces.size() > 1;
  }

  /** That of the kind with the most states. */
  SiteSpace largest() {
    return Collections.max(spaces.values(), Comparator.comparingInt(SiteSpace::dimension));
  }

  /** The smallest cell that holds another, and the pattern of the kinds. */
  UnitCell holding(UnitCell cell) {
    UnitCell all = cell;
    for (Coefficient number : byPlace) {
      all = number.holding(all, key);
    }
    return all;
  }

  void check(Lattice lattice, UnitCell cell) {
    if (byPlace.size() > 1 && byPlace.size() != lattice.sitesPerTensor()) {
      throw new BadInputException(
          key,
          "lists %d values, but a tensor of this lattice holds %d sites. For sublattices write a formula, such as \"if((x + y) %% 2 == 0, 1, 2)\""
              .formatted(byPlace.size(), lattice.sitesPerTensor()));
    }
    if (!holding(cell).equals(cell)) {
      throw new BadInputException(
          "lattice.cell",
          "%s does not repeat as the cell %s does; %s would work"
              .formatted(key, cell, holding(cell)));
    }
  }

  /** The states that one site uses. */
  int states(UnitCell cell, int site, int place) {
    return requireNonNull(spaces.get(kindAt(cell, site, place))).dimension();
  }

  /** The block of a matrix in {@link #space} that acts on some sites, with 0 for unused states. */
  Tensor block(Tensor operator, SiteGroup group, UnitCell cell) {
    int count = group.offsets().size();
    Tensor block =
        operator.reshape(Ints.toArray(Collections.nCopies(2 * count, space().dimension())));
    for (int axis = 0; axis < 2 * count; axis++) {
      Offset offset = group.offsets().get(axis % count);
      int site = group.siteAt(cell, offset);
      int from =
          spaces.headMap(kindAt(cell, site, offset.place())).values().stream()
              .mapToInt(SiteSpace::dimension)
              .sum();
      block =
          block
              .slice(axis, from, from + states(cell, site, offset.place()))
              .padded(axis, largest().dimension());
    }
    return block.fused(count, count);
  }

  /**
   * A term of H with an energy for its unused states that none of its levels exceeds, by
   * Gershgorin's bound. No search for a ground state then gains from them.
   */
  PlacedTerm withUnusedStatesOnTop(PlacedTerm term, UnitCell cell) {
    Tensor operator = term.operator();
    int size = operator.dimension(0);
    Tensor used =
        block(
            Tensor.identity(IntMath.pow(space().dimension(), term.group().offsets().size())),
            term.group(),
            cell);
    double bound =
        IntStream.range(0, size)
            .filter(row -> used.get(row, row).re() > 0)
            .mapToDouble(
                row ->
                    IntStream.range(0, size)
                        .mapToDouble(
                            column ->
                                row == column
                                    ? operator.get(row, row).re()
                                    : operator.get(row, column).abs())
                        .sum())
            .max()
            .orElseThrow();
    return term.with(operator.plusMultiple(bound, Tensor.identity(size).minus(used)));
  }

  private double kindAt(UnitCell cell, int site, int place) {
    return byPlace.get(place % byPlace.size()).at(cell.x(site), cell.y(site), 0);
  }

  private SiteSpace directSum() {
    SiteSpace any = largest();
    Map<String, Tensor> operators = new LinkedHashMap<>();
    for (String name : any.operators().keySet()) {
      if (spaces.values().stream().allMatch(space -> space.operators().containsKey(name))) {
        operators.put(
            name,
            spaces.values().stream()
                .map(space -> space.operator(name))
                .reduce(Tensor::directSum)
                .orElseThrow());
      }
    }
    return areMixed()
        ? new SiteSpace(operators, any.observables(), any.orderComponents(), any.axes())
        : any;
  }
}
