package org.jpeps.api.state;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.math.LongMath;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;

/**
 * Finds charges for the links of a dense state. Each entry that is not zero says that its five
 * charges add up to its tensor's, and these equations are solved in whole numbers by elimination.
 */
final class LinkCharges {
  private static final double ROUNDING = 1e-10;

  private final Ipeps state;
  private final int modulus;

  /**
   * Where each link's unknowns begin. Before them come the tensors' totals, and after them the
   * constant.
   */
  private final Map<Link, Integer> starts = new HashMap<>();

  private final int constant;

  /** Equations with 1 at their key, and 0 at every other's. */
  private final Map<Integer, long[]> solved = new HashMap<>();

  private final Set<List<Long>> deferred = new LinkedHashSet<>();

  private LinkCharges(Ipeps state, List<Integer> physical, int modulus) {
    this.state = state;
    this.modulus = modulus;
    int count = state.cell().size();
    for (Link link : state.cell().links()) {
      starts.put(link, count);
      count += state.dimension(link);
    }
    this.constant = count;
    for (int start : starts.values()) {
      long[] origin = new long[constant + 1];
      origin[start] = 1;
      add(origin);
    }
    state.cell().sites().forEach(site -> addEntries(site, physical));
    for (int known = -1; known < solved.size(); ) {
      known = solved.size();
      List<List<Long>> again = List.copyOf(deferred);
      deferred.clear();
      again.forEach(equation -> add(Longs.toArray(equation)));
    }
  }

  /**
   * The leg at the west or north end of each link. What the zeros leave open is neutral; the caller
   * checks the result.
   */
  static Map<Link, Leg> of(Ipeps state, Leg first, List<Integer> moduli) {
    List<LinkCharges> byQuantity =
        IntStream.range(0, moduli.size())
            .mapToObj(
                k ->
                    new LinkCharges(
                        state,
                        first.charges().stream().map(charge -> charge.values().get(k)).toList(),
                        moduli.get(k)))
            .toList();
    return Maps.toMap(
        state.cell().links(),
        link ->
            Leg.of(
                IntStream.range(0, state.dimension(link))
                    .mapToObj(
                        value ->
                            Charge.of(
                                moduli,
                                byQuantity.stream()
                                    .map(system -> system.charge(link, value))
                                    .toList()))
                    .toList()));
  }

  private int charge(Link link, int value) {
    long[] equation = solved.get(requireNonNull(starts.get(link)) + value);
    return equation == null ? 0 : Ints.checkedCast(-equation[constant]);
  }

  private void addEntries(int site, List<Integer> physical) {
    Tensor tensor = state.tensor(site);
    double least = ROUNDING * tensor.norm();
    for (List<Integer> index :
        Lists.cartesianProduct(
            Arrays.stream(tensor.shape())
                .mapToObj(n -> IntStream.range(0, n).boxed().toList())
                .toList())) {
      if (tensor.get(Ints.toArray(index)).abs() > least) {
        long[] equation = new long[constant + 1];
        equation[site] = -1;
        equation[constant] = physical.get(index.get(0));
        for (Direction side : Direction.values()) {
          equation[
                  requireNonNull(starts.get(state.cell().link(site, side)))
                      + index.get(side.axis())] +=
              side.isEastOrSouth() ? 1 : -1;
        }
        add(equation);
      }
    }
  }

  private void add(long[] equation) {
    solved.forEach((pivot, known) -> subtract(equation, equation[pivot], known));
    long divisor =
        modulus > 0
            ? 1
            : Math.max(1, Arrays.stream(equation).map(Math::abs).reduce(0, LongMath::gcd));
    Arrays.setAll(equation, i -> reduced(equation[i] / divisor));
    OptionalInt pivot =
        IntStream.range(0, constant)
            .filter(i -> equation[i] != 0 && inverse(equation[i]) != 0)
            .findFirst();
    if (pivot.isPresent()) {
      long factor = inverse(equation[pivot.getAsInt()]);
      Arrays.setAll(equation, i -> reduced(equation[i] * factor));
      solved.values().forEach(known -> subtract(known, known[pivot.getAsInt()], equation));
      solved.put(pivot.getAsInt(), equation);
    } else if (Arrays.stream(equation, 0, constant).anyMatch(factor -> factor != 0)) {
      deferred.add(Longs.asList(equation));
    }
  }

  private void subtract(long[] equation, long factor, long[] other) {
    if (factor != 0) {
      Arrays.setAll(equation, i -> reduced(equation[i] - factor * other[i]));
    }
  }

  private long reduced(long number) {
    return modulus == 0 ? number : Math.floorMod(number, modulus);
  }

  /** 0 if there is none. */
  private long inverse(long number) {
    return modulus == 0
        ? (Math.abs(number) == 1 ? number : 0)
        : IntStream.range(1, modulus)
            .filter(other -> reduced(number * other) == 1)
            .findFirst()
            .orElse(0);
  }
}
