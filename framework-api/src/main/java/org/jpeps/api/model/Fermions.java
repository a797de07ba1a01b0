package org.jpeps.api.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;

/** The sites that hold fermions. Their first basis state is empty. */
public enum Fermions {
  /** Empty or filled. The operators are Id, c, cdag and n. */
  SPINLESS,

  /**
   * Empty, up, down, or c†↑ c†↓ on the empty state. The operators are Id, cup, cupdag, cdown,
   * cdowndag, nup, ndown, n, double = n↑ n↓, pair = c↓ c↑, pairdag, and Sx, Sy, Sz, S+ and S-.
   */
  SPINFUL,

  /** The first three of those states, and the operators that do not vanish on them. */
  NO_DOUBLE;

  /** The site's space. */
  public SiteSpace space() {
    return this == SPINLESS ? spinless() : withSpin(this == SPINFUL ? 4 : 3);
  }

  private static SiteSpace spinless() {
    Map<String, Tensor> operators = new LinkedHashMap<>();
    operators.put("Id", Tensor.identity(2));
    addPair(operators, "c", "cdag", move(1, 0));
    operators.put("n", move(1, 1));
    operators.replaceAll((name, operator) -> leading(operator, 2));
    return new SiteSpace(operators, List.of("n"), List.of(), List.of("n", "n", "n"), leg(2));
  }

  private static SiteSpace withSpin(int states) {
    Map<String, Tensor> operators = new LinkedHashMap<>();
    operators.put("Id", Tensor.identity(4));
    addPair(operators, "cup", "cupdag", move(1, 0).plus(move(3, 2)));
    addPair(operators, "cdown", "cdowndag", move(2, 0).minus(move(3, 1)));
    addPair(operators, "pair", "pairdag", move(3, 0));
    addPair(operators, "S-", "S+", move(1, 2));
    operators.put("nup", Tensor.diagonal(0, 1, 0, 1));
    operators.put("ndown", Tensor.diagonal(0, 0, 1, 1));
    operators.put("n", Tensor.diagonal(0, 1, 1, 2));
    operators.put("double", move(3, 3));
    operators.put("Sx", move(2, 1).plus(move(1, 2)).times(0.5));
    operators.put("Sy", move(2, 1).minus(move(1, 2)).times(new Complex(0, -0.5)));
    operators.put("Sz", Tensor.diagonal(0, 0.5, -0.5, 0));
    operators.replaceAll((name, operator) -> leading(operator, states));
    operators.values().removeIf(operator -> operator.norm() == 0);
    List<String> spin = List.of("Sx", "Sy", "Sz");
    return new SiteSpace(
        operators,
        Stream.of("n", "Sx", "Sy", "Sz", "double").filter(operators::containsKey).toList(),
        spin,
        spin,
        leg(states));
  }

  private static void addPair(
      Map<String, Tensor> operators, String name, String adjoint, Tensor operator) {
    operators.put(name, operator);
    operators.put(adjoint, operator.adjoint());
  }

  /** Takes one of four states to another. */
  private static Tensor move(int from, int to) {
    double[] entries = new double[16];
    entries[4 * to + from] = 1;
    return Tensor.real(entries, 4, 4);
  }

  private static Tensor leading(Tensor operator, int states) {
    return operator.slice(0, 0, states).slice(1, 0, states);
  }

  private static Leg leg(int states) {
    return Leg.of(
        Stream.of(0, 1, 1, 0)
            .limit(states)
            .map(parity -> Charge.of(List.of(Charge.FERMION_PARITY), List.of(parity)))
            .toList());
  }
}
