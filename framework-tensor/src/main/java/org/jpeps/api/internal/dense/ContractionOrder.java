package org.jpeps.api.internal.dense;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The cheapest ways to contract each subset of the operands, two parts at a time, found by dynamic
 * programming. A subset is a bit mask.
 */
public final class ContractionOrder {
  /** Orders this close to the best are kept, since one of them may need fewer copies. */
  private static final double NEARLY_BEST = 1.15;

  private static final int MOST_ALTERNATIVES = 4;

  private final Extents extents;
  private final Repeats repeats;
  private final String[] open;
  private final double[] floor;
  private final Map<Integer, List<Split>> splits = new ConcurrentHashMap<>();

  /** Two parts of a subset, and the indices that join them. */
  public record Split(int left, int right, String inner, double cost) {}

  public ContractionOrder(List<String> operands, Extents extents) {
    this(operands, extents, Repeats.ONCE);
  }

  ContractionOrder(List<String> operands, Extents extents, Repeats repeats) {
    this.repeats = repeats;
    this.extents = extents;
    open = new String[1 << operands.size()];
    floor = new double[open.length];
    for (int subset = 1; subset < open.length; subset++) {
      int lowest = Integer.lowestOneBit(subset);
      if (subset == lowest) {
        open[subset] = operands.get(Integer.numberOfTrailingZeros(subset));
        continue;
      }
      String first = open[lowest];
      String rest = open[subset - lowest];
      open[subset] = Layouts.without(first, rest).concat(Layouts.without(rest, first));
      floor[subset] = allSplits(subset).get(0).cost();
    }
  }

  /**
   * For a result that is made in slices of one index, so that only what involves it is repeated.
   */
  public static ContractionOrder sliced(
      List<String> operands, Extents extents, char letter, int slices) {
    return new ContractionOrder(
        operands,
        extents.with(letter, extents.of(letter) / slices),
        new Repeats(
            1 << Iterables.indexOf(operands, operand -> operand.indexOf(letter) >= 0), slices));
  }

  public int everything() {
    return open.length - 1;
  }

  /** The indices that are left when the subset is contracted. */
  public String open(int subset) {
    return open[subset];
  }

  /** The time for the subset if every step were one large product and nothing were copied. */
  double floor(int subset) {
    return floor[subset];
  }

  public List<Split> splits(int subset) {
    return splits.computeIfAbsent(
        subset,
        key ->
            allSplits(subset).stream()
                .filter(split -> split.cost() <= NEARLY_BEST * floor[subset])
                .limit(MOST_ALTERNATIVES)
                .toList());
  }

  private List<Split> allSplits(int subset) {
    List<Split> found = new ArrayList<>();
    int lowest = Integer.lowestOneBit(subset);
    for (int right = subset - lowest; right > 0; right = (right - 1) & (subset - lowest)) {
      int left = subset - right;
      String inner = Layouts.among(open[left], open[right]);
      double summed = size(inner);
      double rows = size(open[left]) / summed;
      double columns = size(open[right]) / summed;
      double step =
          repeats.of(subset)
              * CostModel.products(1, Math.min(rows, columns), Math.max(rows, columns), summed);
      found.add(new Split(left, right, inner, step + floor[left] + floor[right]));
    }
    found.sort(Comparator.comparingDouble(Split::cost));
    return found;
  }

  /** In floating point, since the subsets that nobody would contract can be astronomical. */
  private double size(String letters) {
    double size = 1;
    for (int i = 0; i < letters.length(); i++) {
      size *= extents.of(letters.charAt(i));
    }
    return size;
  }
}
