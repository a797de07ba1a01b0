package org.jpeps.api.internal.dense;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jpeps.api.internal.dense.ContractionOrder.Split;

/**
 * Chooses the layout of every intermediate so that large arrays are never transposed.
 *
 * <p>BLAS can read and write any matrix that has one dense index block and one evenly strided one,
 * and the remaining indices can be looped over. So the planner works backwards from the result: a
 * wanted layout decides which blocks the last product can have, which in turn suggest layouts for
 * its two factors. A few of the most promising are followed up, and compared with the classic way
 * of one large product followed by a copy. Where intermediates outgrow the cache, it also tries
 * making the result slice by slice.
 */
final class Planner {
  /** Contractions estimated below this many nanoseconds are not worth a search. */
  private static final double TRIVIAL = 20_000;

  /** Above this many, a factor's next-best layouts are worth trying as well. */
  private static final double HEAVY = 2_000_000;

  private static final int LAYOUTS_TRIED = 3;

  private static final int FOLLOWED_UP = 8;
  private static final int MOST_LOOPS = 3;
  private static final int FEWEST_SLICES = 12;

  private final List<String> operands;
  private final int residentOperands;
  private final Extents extents;
  private final Repeats repeats;
  private final ContractionOrder order;
  private final Map<Wanted, Plan> plans = new HashMap<>();
  private final Map<Wanted, Double> estimates = new HashMap<>();
  private final Map<Integer, Plan> naturalPlans = new HashMap<>();

  private record Wanted(int subset, String layout) {}

  /** The blocks of one step's products, and the time for those products alone. */
  private record Blocks(Split split, String rows, String columns, double cost) {}

  private record Candidate(Blocks blocks, String inner, Wanted left, Wanted right, double guess) {}

  private Planner(List<String> inputs, int residentOperands, Extents extents, Repeats repeats) {
    this.operands = inputs.stream().map(extents::squeezed).toList();
    this.repeats = repeats;
    this.residentOperands = residentOperands;
    this.extents = extents;
    this.order = new ContractionOrder(operands, extents, repeats);
  }

  /** Plans a contraction; {@code residentOperands} marks those that are in the workspace. */
  static Plan plan(List<String> inputs, String output, int residentOperands, Extents extents) {
    Plan best = new Planner(inputs, residentOperands, extents, Repeats.ONCE).whole(output);
    boolean spills = spills(best, extents);
    for (int i = 0; spills && i < output.length(); i++) {
      char letter = output.charAt(i);
      int operand = Iterables.indexOf(inputs, input -> input.indexOf(letter) >= 0);
      if (extents.of(letter) >= FEWEST_SLICES) {
        Repeats repeats = new Repeats(1 << operand, extents.of(letter));
        Plan body =
            new Planner(
                    inputs,
                    residentOperands & ~repeats.operands(),
                    extents.with(letter, 1),
                    repeats)
                .whole(output);
        Plan sliced = new Plan.Sliced(letter, operand, body, letter + body.layout(), body.cost());
        Plan plan = reordered(sliced, extents.squeezed(output), extents, 1);
        best = plan.cost() < best.cost() ? plan : best;
      }
    }
    return best;
  }

  /** Whether an intermediate below this step is too large for a core's cache. */
  private static boolean spills(Plan plan, Extents extents) {
    Stream<Plan> below =
        plan instanceof Plan.Multiply product
            ? Stream.of(product.left(), product.right())
            : plan instanceof Plan.Reorder reorder ? Stream.of(reorder.source()) : Stream.of();
    return below
        .filter(step -> !(step instanceof Plan.Load))
        .anyMatch(step -> extents.size(step.layout()) > CostModel.CACHE || spills(step, extents));
  }

  private Plan whole(String output) {
    return best(new Wanted(order.everything(), extents.squeezed(output)));
  }

  private Plan best(Wanted wanted) {
    Plan known = plans.get(wanted);
    if (known == null) {
      known = Integer.bitCount(wanted.subset()) == 1 ? load(wanted) : search(wanted);
      plans.put(wanted, known);
    }
    return known;
  }

  private Plan load(Wanted wanted) {
    int operand = Integer.numberOfTrailingZeros(wanted.subset());
    String stored = operands.get(operand);
    boolean inPlace = (residentOperands & wanted.subset()) != 0 && stored.equals(wanted.layout());
    double cost =
        inPlace
            ? 0
            : repeats.of(wanted.subset()) * CostModel.copy(extents, stored, wanted.layout());
    return new Plan.Load(operand, wanted.layout(), cost);
  }

  private Plan search(Wanted wanted) {
    Plan best = viaCopy(wanted);
    boolean heavy = order.floor(wanted.subset()) > HEAVY;
    List<Candidate> candidates = new ArrayList<>();
    for (Blocks blocks : blocksFor(wanted)) {
      if (blocks.cost() + floorBelow(blocks.split()) < best.cost()) {
        for (String inner : innerOrders(blocks.split())) {
          candidates.addAll(candidates(blocks, inner, heavy ? LAYOUTS_TRIED : 1));
        }
      }
    }
    candidates.sort(Comparator.comparingDouble(Candidate::guess));
    int effort =
        order.floor(wanted.subset()) < TRIVIAL
            ? 1
            : heavy ? FOLLOWED_UP * LAYOUTS_TRIED : FOLLOWED_UP;
    for (Candidate candidate : candidates.subList(0, Math.min(effort, candidates.size()))) {
      if (candidate.guess() < best.cost()) {
        Plan left = best(candidate.left());
        Plan right = best(candidate.right());
        Plan plan = multiply(candidate.blocks(), candidate.inner(), left, right, wanted.layout());
        best = plan.cost() < best.cost() ? plan : best;
      }
    }
    return best;
  }

  /** One large product per step, in whichever layout comes out. */
  private Plan natural(int subset) {
    Plan known = naturalPlans.get(subset);
    if (known != null) {
      return known;
    }
    if (Integer.bitCount(subset) == 1) {
      known = load(new Wanted(subset, order.open(subset)));
    } else {
      Split split = order.splits(subset).get(0);
      String rows = Layouts.without(natural(split.left()).layout(), split.inner());
      String columns = Layouts.without(natural(split.right()).layout(), split.inner());
      Blocks blocks = blocks(split, rows, columns, rows.concat(columns));
      Candidate chosen =
          innerOrders(split).stream()
              .flatMap(inner -> candidates(blocks, inner, 1).stream())
              .min(Comparator.comparingDouble(Candidate::guess))
              .orElseThrow();
      known =
          multiply(
              blocks,
              chosen.inner(),
              best(chosen.left()),
              best(chosen.right()),
              rows.concat(columns));
    }
    naturalPlans.put(subset, known);
    return known;
  }

  private Plan viaCopy(Wanted wanted) {
    return reordered(
        natural(wanted.subset()), wanted.layout(), extents, repeats.of(wanted.subset()));
  }

  private static Plan reordered(Plan plan, String layout, Extents extents, int times) {
    if (plan.layout().equals(layout)) {
      return plan;
    }
    return new Plan.Reorder(
        plan, layout, plan.cost() + times * CostModel.copy(extents, plan.layout(), layout));
  }

  private static Plan multiply(Blocks blocks, String inner, Plan left, Plan right, String layout) {
    boolean denseColumns = !blocks.columns().isEmpty() && layout.endsWith(blocks.columns());
    boolean acrossTheGrain =
        !(denseColumns
            ? right.layout().endsWith(blocks.columns())
            : left.layout().endsWith(blocks.rows()));
    double cost =
        blocks.cost() * (acrossTheGrain ? CostModel.ACROSS_THE_GRAIN : 1)
            + left.cost()
            + right.cost();

    return new Plan.Multiply(left, right, blocks.rows(), blocks.columns(), inner, layout, cost);
  }

  /** The products that can write straight into the wanted layout. */
  private List<Blocks> blocksFor(Wanted wanted) {
    List<Blocks> found = new ArrayList<>();
    String layout = wanted.layout();
    for (Split split : order.splits(wanted.subset())) {
      for (String rows : Layouts.runs(layout, order.open(split.left()))) {
        for (String columns : Layouts.runs(layout, order.open(split.right()))) {
          int loops = layout.length() - rows.length() - columns.length();
          if (Layouts.holdsMatrices(layout, rows, columns) && loops <= MOST_LOOPS) {
            found.add(blocks(split, rows, columns, layout));
          }
        }
      }
    }
    return found;
  }

  private Blocks blocks(Split split, String rows, String columns, String layout) {
    boolean denseColumns = !columns.isEmpty() && layout.endsWith(columns);
    double dense = (double) extents.size(denseColumns ? columns : rows);
    double lines = (double) extents.size(denseColumns ? rows : columns);
    double calls = (double) extents.size(layout) / (dense * lines);
    double cost = CostModel.products(calls, lines, dense, (double) extents.size(split.inner()));
    return new Blocks(split, rows, columns, repeats.of(split.left() | split.right()) * cost);
  }

  private List<String> innerOrders(Split split) {
    if (split.inner().length() <= 3 && split.cost() >= TRIVIAL) {
      return Layouts.orders(Layouts.letters(split.inner()));
    }
    return Stream.of(split.left(), split.right())
        .map(part -> Layouts.among(natural(part).layout(), split.inner()))
        .distinct()
        .toList();
  }

  private List<Candidate> candidates(Blocks blocks, String inner, int most) {
    List<Candidate> found = new ArrayList<>();
    List<Wanted> rights = factors(blocks.split().right(), blocks.columns(), inner, most);
    for (Wanted left : factors(blocks.split().left(), blocks.rows(), inner, most)) {
      for (Wanted right : rights) {
        found.add(
            new Candidate(
                blocks, inner, left, right, blocks.cost() + estimate(left) + estimate(right)));
      }
    }
    return found;
  }

  /** The most promising layouts of a factor in which both of its blocks are in one piece. */
  private List<Wanted> factors(int subset, String outer, String inner, int most) {
    List<String> blocks = Layouts.letters(Layouts.without(order.open(subset), outer.concat(inner)));
    Stream.of(outer, inner).filter(block -> !block.isEmpty()).forEach(blocks::add);
    return Layouts.orders(blocks).stream()
        .filter(layout -> Layouts.holdsMatrices(layout, outer, inner))
        .map(layout -> new Wanted(subset, layout))
        .sorted(Comparator.comparingDouble(this::estimate))
        .limit(Integer.bitCount(subset) == 1 ? 1 : most)
        .toList();
  }

  /** Looks one step down, and takes the floor for everything below that. */
  private double estimate(Wanted wanted) {
    Double known = estimates.get(wanted);
    if (known != null) {
      return known;
    }
    double estimate;
    if (Integer.bitCount(wanted.subset()) == 1) {
      estimate = load(wanted).cost();
    } else {
      estimate = viaCopy(wanted).cost();
      for (Blocks blocks : blocksFor(wanted)) {
        estimate = Math.min(estimate, blocks.cost() + floorBelow(blocks.split()));
      }
    }
    estimates.put(wanted, estimate);
    return estimate;
  }

  private double floorBelow(Split split) {
    return order.floor(split.left()) + order.floor(split.right());
  }
}
