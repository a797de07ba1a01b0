package org.jpeps.measure.internal.correlation;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import org.jpeps.api.BadInputException;
import org.jpeps.api.model.Formulas;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;

/** Two operators on single sites, as a user names them. The second acts first. */
public record Operands(String names, Tensor first, Tensor second) {
  public static List<Operands> read(
      List<String> written, String listKey, SiteSpace space, Formulas formulas) {
    List<Operands> pairs = new ArrayList<>();
    for (String text : written) {
      String key = listKey + "[" + pairs.size() + "]";
      List<String> names = Splitter.on(' ').omitEmptyStrings().splitToList(text);
      List<Tensor> operators =
          names.size() == 2
              ? names.stream().map(name -> formulas.operator(name, space, key)).toList()
              : List.of();
      if (operators.isEmpty()
          || operators.stream().anyMatch(operator -> operator.dimension(0) != space.dimension())) {
        throw new BadInputException(key, "expected two operators, such as \"Sz Sz\"");
      }
      if (space.isOdd(space.beside(operators.get(0), operators.get(1)))) {
        throw new BadInputException(
            key, "'" + text + "' is odd in the fermions, and so has no value");
      }
      pairs.add(new Operands(String.join(" ", names), operators.get(0), operators.get(1)));
    }
    return pairs;
  }

  /**
   * The charges that an operator on some tensor gives and another takes back, or else none for the
   * only one. An edge has one charge, so each is carried by itself.
   */
  public static List<Charge> passed(List<Tensor> first, List<Tensor> second, Leg site) {
    List<Charge> charges =
        site.times(site.dual()).sectors().keySet().stream()
            .filter(
                charge ->
                    share(first, site, charge) * share(second, site, Charge.NONE.minus(charge))
                        > 1e-14)
            .toList();
    return charges.isEmpty() ? List.of(Charge.NONE) : charges;
  }

  private static double share(List<Tensor> operators, Leg site, Charge change) {
    return operators.stream()
            .mapToDouble(operator -> Blocks.linked(operator, site, change, true).norm())
            .sum()
        / operators.stream().mapToDouble(Tensor::norm).sum();
  }
}
