package org.jpeps.models.internal.meanfield;

import com.google.common.collect.Lists;
import com.google.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.ProductStates;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** A product state: given by its basis states, along one axis, or else the model's own. */
public final class ProductStart implements InitialState {
  private static final String KEY = "state.initial.occupations";

  enum Axis {
    X,
    Y,
    Z
  }

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      Optional<Axis> direction,
      Optional<String> order,
      @Option(min = 0) Optional<List<List<Integer>>> occupations,
      boolean relax) {
    public Settings {
      if (!relax && order.isEmpty()) {
        throw new BadInputException(
            "state.initial.relax", "can be turned off only for a given order");
      }

      if (occupations.isPresent() && (direction.isPresent() || order.isPresent())) {
        throw new BadInputException(KEY, "leave no direction or order to choose; give only one");
      }
      if (occupations
          .filter(
              rows ->
                  rows.isEmpty()
                      || rows.stream()
                          .anyMatch(row -> row.isEmpty() || row.size() != rows.get(0).size()))
          .isPresent()) {
        throw new BadInputException(KEY, "expected rows of one length, such as [[1, 0], [0, 1]]");
      }
      if (direction.isPresent() && order.isPresent()) {
        throw new BadInputException(
            "state.initial.order", "has no effect beside a direction; give one or the other");
      }
    }
  }

  private final Settings settings;
  private final ProductStates productStates;
  private final CoherentStates coherent;
  private final OrderedStates ordered;
  private final TensorAlgebra algebra;

  @Inject
  ProductStart(
      Settings settings,
      ProductStates productStates,
      CoherentStates coherent,
      OrderedStates ordered,
      TensorAlgebra algebra) {
    this.ordered = ordered;
    this.algebra = algebra;
    this.settings = settings;
    this.productStates = productStates;
    this.coherent = coherent;
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public void check(Hamiltonian hamiltonian) {
    if (settings.direction().isEmpty() && settings.occupations().isEmpty() && settings.relax()) {
      productStates.check(hamiltonian, settings.order());
    } else {
      Ipeps state = prepare(hamiltonian);
      hamiltonian.constraints().check(state, hamiltonian);
    }
  }

  @Override
  public Optional<UnitCell> cell() {
    return settings
        .occupations()
        .map(
            rows ->
                Stream.of(
                        UnitCell.checkerboard(),
                        UnitCell.rectangle(
                            Math.max(2, rows.get(0).size()), Math.max(2, rows.size())))
                    .filter(cell -> holds(cell, rows))
                    .findFirst()
                    .orElseThrow());
  }

  @Override
  public Ipeps prepare(Hamiltonian hamiltonian) {
    return settings
        .direction()
        .map(axis -> hamiltonian.charged(along(axis, hamiltonian)))
        .or(() -> settings.occupations().map(rows -> occupied(rows, hamiltonian)))
        .orElseGet(
            () ->
                settings.relax()
                    ? productStates.lowest(hamiltonian, settings.order())
                    : classical(hamiltonian));
  }

  private Ipeps classical(Hamiltonian hamiltonian) {
    Order order = MeanField.named(hamiltonian, settings.order().orElseThrow());
    return hamiltonian.charged(
        Ipeps.product(
            hamiltonian.cell(),
            ordered.laidOut(hamiltonian, order, new OrderedStates.Plane(2, 0, 0))));
  }

  private Ipeps occupied(List<List<Integer>> rows, Hamiltonian hamiltonian) {
    UnitCell cell = hamiltonian.cell();
    int states = hamiltonian.dimension();
    if (rows.stream().flatMap(List::stream).anyMatch(state -> state >= states)) {
      throw new BadInputException(
          KEY, "a tensor of this model has the basis states 0 to " + (states - 1));
    }
    if (!holds(cell, rows)) {
      throw new BadInputException(
          "lattice.cell",
          "the occupations do not repeat as the cell %s does; %s would work"
              .formatted(cell, cell().orElseThrow()));
    }
    if (cell.sites().stream()
        .anyMatch(
            site -> hamiltonian.usedStates(site).get(at(rows, cell.x(site), cell.y(site))) == 0)) {
      throw new BadInputException(
          KEY, "name a basis state that a smaller kind of site does not have");
    }
    List<Tensor> vectors =
        cell.sites().stream()
            .map(site -> at(rows, cell.x(site), cell.y(site)))
            .map(state -> Tensor.identity(states).slice(1, state, state + 1))
            .toList();
    return Conservation.convert(Ipeps.product(cell, vectors), hamiltonian.conservation(), algebra);
  }

  private static boolean holds(UnitCell cell, List<List<Integer>> rows) {
    return IntStream.range(0, cell.height() * rows.size())
        .allMatch(
            y ->
                IntStream.range(0, cell.width() * rows.get(0).size())
                    .allMatch(
                        x ->
                            at(rows, x, y)
                                == at(rows, cell.x(cell.siteAt(x, y)), cell.y(cell.siteAt(x, y)))));
  }

  private static int at(List<List<Integer>> rows, int x, int y) {
    return rows.get(y % rows.size()).get(x % rows.get(0).size());
  }

  private Ipeps along(Axis axis, Hamiltonian hamiltonian) {
    if (Set.copyOf(hamiltonian.space().axes()).size() == 1) {
      throw new BadInputException(
          "state.initial.direction", "these sites have no direction. Give occupations");
    }
    SiteSpace space = hamiltonian.space();
    Tensor operator = space.operator(space.axes().get(List.of(Axis.values()).indexOf(axis)));
    return Ipeps.product(
        hamiltonian.cell(),
        Lists.transform(
            hamiltonian.cell().sites(),
            site -> coherent.maximising(hamiltonian, site, place -> operator)));
  }
}
