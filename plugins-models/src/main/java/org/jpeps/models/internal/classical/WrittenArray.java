package org.jpeps.models.internal.classical;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.List;
import org.jpeps.api.BadInputException;
import org.jpeps.api.model.Coefficient;
import org.jpeps.api.model.Formulas;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;

/** Nested lists of numbers, each of which may be a formula of the parameters, of x, y and i. */
final class WrittenArray {
  private final String key;
  private final List<Integer> shape = new ArrayList<>();
  private final List<List<Coefficient>> entries = new ArrayList<>();

  /**
   * Reads an array with so many indices.
   *
   * @throws BadInputException unless all lists of one depth have one length
   */
  WrittenArray(ConfigValue value, int rank, String key, Formulas formulas) {
    this.key = key;
    read(value, 0, rank, key, formulas);
  }

  int dimension(int axis) {
    return shape.get(axis);
  }

  /** The smallest cell that holds another, and the period of every entry. */
  UnitCell holding(UnitCell cell) {
    UnitCell all = cell;
    for (Coefficient part : Iterables.concat(entries)) {
      all = part.holding(all, key);
    }
    return all;
  }

  /** Its values on one site of a cell. */
  Tensor at(UnitCell cell, int site) {
    double[] values = new double[2 * entries.size()];
    for (int i = 0; i < entries.size(); i++) {
      for (int part = 0; part < entries.get(i).size(); part++) {
        values[2 * i + part] = entries.get(i).get(part).at(cell.x(site), cell.y(site), 0);
      }
    }
    Tensor tensor = Tensor.of(true, values, Ints.toArray(shape));
    if (!Double.isFinite(tensor.norm()) || tensor.norm() == 0) {
      throw new BadInputException(
          key,
          "at x = %d, y = %d, %s"
              .formatted(
                  cell.x(site),
                  cell.y(site),
                  tensor.norm() == 0
                      ? "all weights are 0"
                      : "a weight is not finite, or beyond 1e150"));
    }
    return tensor.realIfPossible();
  }

  private void read(ConfigValue value, int depth, int rank, String path, Formulas formulas) {
    if (depth == rank && !(value instanceof ConfigList)) {
      entries.add(formulas.parts(String.valueOf(value.unwrapped()), path));
      if (requireNonNull(Iterables.getLast(entries)).get(0).isTimed()) {
        throw new BadInputException(path, "a classical weight cannot depend on t");
      }
      return;
    }
    if (depth == rank
        || !(value instanceof ConfigList list)
        || list.isEmpty()
        || (depth < shape.size() && shape.get(depth) != list.size())) {
      throw new BadInputException(
          path,
          "expected numbers in lists that are nested %d deep, with one length at each depth"
              .formatted(rank));
    }
    if (depth == shape.size()) {
      shape.add(list.size());
    }
    for (int i = 0; i < list.size(); i++) {
      read(list.get(i), depth + 1, rank, path + "[" + i + "]", formulas);
    }
  }
}
