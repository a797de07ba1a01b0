package org.jpeps.trials.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.SquareSymmetric;
import org.jpeps.api.internal.spi.TrialResults;
import org.jpeps.api.internal.spi.TrialRuns;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.model.ProductStates;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;

/**
 * The starts that compete with a minimiser's own. The simple update ranks orders and chooses the
 * links' charge sectors by its own energies, and a descent can revise neither.
 */
record AlternativeStarts(TrialContext stage) {
  /**
   * How far above the winner the simple update may leave an order that a descent then takes lower,
   * in units of the smallest scale.
   */
  private static final double REACH = 5e-3;

  /** Trial runs that end closer than this, in the same units, have found one state. */
  private static final double SAME = 2e-4;

  private static final int MOST_ORDERS = 2;

  /** With two values on a link, the second must carry a charge. */
  private static final int LEAST_D_FOR_SECTORS = 3;

  /** A stage with fewer steps than this would cost less than its trials, and makes none. */
  private static final int FEWEST_STEPS = 30;

  static boolean competeIn(TrialRuns.Plan stage) {
    return stage.iterations() >= FEWEST_STEPS;
  }

  /**
   * The state for the stage to set out from.
   *
   * @param ranking the simple update's trial runs; empty if the start is not theirs to choose
   */
  Ipeps best(Ipeps given, List<TrialResults.Ranked> ranking) {

    TrialDescents trials = new TrialDescents(stage);
    Ipeps ordered = trials.best(given, otherOrders(ranking), REACH);
    return CyclicAnsatz.around(ordered, stage)
        .map(ansatz -> trials.lowerMinimum(ordered, ansatz))
        .orElseGet(() -> trials.best(ordered, otherSectors(ordered), SAME));
  }

  /** One start for each other state that the simple update has left close to its winner. */
  private Map<String, Ipeps> otherOrders(List<TrialResults.Ranked> ranking) {
    Map<String, Ipeps> alternatives = new LinkedHashMap<>();
    // In a rotating frame, or on a symmetric tensor, the frame has settled the order.
    if (ranking.isEmpty()
        || stage.hamiltonian().frame().spiral().isPresent()
        || stage.get(EnvironmentScheme.class).is(SquareSymmetric.class)) {
      return alternatives;
    }
    TrialResults.Ranked winner = ranking.get(0);
    double unit = stage.scale().smallest();
    List<TrialResults.Ranked> close =
        ranking.stream()
            .filter(start -> start.bondDimension() == winner.bondDimension())
            .filter(start -> start.energyPerSite() > winner.energyPerSite() + SAME * unit)
            .filter(start -> start.energyPerSite() < winner.energyPerSite() + REACH * unit)
            .toList();
    if (close.isEmpty()) {
      return alternatives;
    }
    Map<String, Ipeps> products = new HashMap<>();
    stage
        .get(ProductStates.class)
        .candidates(stage.hamiltonian())
        .forEach(candidate -> products.put(candidate.name(), candidate.state()));
    double last = winner.energyPerSite();
    for (TrialResults.Ranked start : close) {
      Ipeps product = products.get(start.name());
      if (product != null
          && start.energyPerSite() > last + SAME * unit
          && alternatives.size() < MOST_ORDERS) {
        last = start.energyPerSite();
        alternatives.put("the start '" + start.name() + "'", evolved(product));
      }
    }
    return alternatives;
  }

  private Ipeps evolved(Ipeps product) {
    return stage.hamiltonian().takesGates()
        ? stage.get(InitialState.class).prepareFrom(product, stage.hamiltonian())
        : product;
  }

  /**
   * The state with the last, weakest value of every link emptied and moved to another sector. With
   * q the charge of a link's strongest charged value, that sector is 0, q or −q.
   */
  private Map<String, Ipeps> otherSectors(Ipeps state) {
    Map<String, Ipeps> alternatives = new LinkedHashMap<>();
    int d = stage.bondDimension();
    if (!state.tensor(0).hasCharges() || d < LEAST_D_FOR_SECTORS || state.largestDimension() > d) {
      return alternatives;
    }
    Ipeps full = state.padded(d);
    Map<String, UnaryOperator<Charge>> choices = new LinkedHashMap<>();
    choices.put("one more neutral value", q -> Charge.NONE);
    choices.put("one more of the leading charge", q -> q);
    choices.put("one of the opposite charge", Charge.NONE::minus);
    Set<List<Map<Charge, Integer>>> seen = new HashSet<>(Set.of(sectors(full)));
    choices.forEach(
        (name, choice) -> {
          Ipeps alternative = withLastCharge(full, choice);
          if (seen.add(sectors(alternative))) {
            alternatives.put("links with " + name, alternative);
          }
        });
    return alternatives;
  }

  private static List<Map<Charge, Integer>> sectors(Ipeps state) {
    return state.cell().links().stream().map(link -> state.leg(link).sectors()).toList();
  }

  private static Ipeps withLastCharge(Ipeps state, UnaryOperator<Charge> choice) {
    List<Tensor> tensors = new ArrayList<>();
    for (int site : state.cell().sites()) {
      Tensor tensor = state.tensor(site);
      for (Direction side : Direction.values()) {
        Link link = state.cell().link(site, side);
        Leg leg = withLastCharge(state.leg(link), choice);
        tensor =
            tensor
                .slice(side.axis(), 0, leg.dimension() - 1)
                .fitted(side.axis(), side == link.heading() ? leg : leg.dual());
      }
      tensors.add(tensor);
    }
    return state.withTensors(tensors);
  }

  private static Leg withLastCharge(Leg leg, UnaryOperator<Charge> choice) {
    int last = leg.dimension() - 1;
    List<Charge> charges = new ArrayList<>(leg.charges());
    Charge first = charges.get(0);
    Charge leading =
        charges.stream().filter(charge -> !charge.equals(first)).findFirst().orElse(first);
    charges.set(last, first.plus(choice.apply(leading.minus(first))));
    List<Leg.Lines> lines = new ArrayList<>(leg.lines());
    lines.set(last, Leg.of(charges).lines().get(last));
    return Leg.of(charges).withLines(lines);
  }
}
