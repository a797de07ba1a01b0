package org.jpeps.api.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;

/** The cells that a model can be laid onto: those that hold its period, and that take its gates. */
public final class CellChoice {
  private static final int MOST_GROWTH = 16;

  private final ModelOnLattice placed;
  private final Constraints constraints;

  /** For a model as it is at a time. */
  public CellChoice(Model model, Lattice lattice, double time) {
    this(model, lattice, time, Constraints.NONE);
  }

  /** Likewise at a filling, which the cells then hold. */
  public CellChoice(Model model, Lattice lattice, double time, Optional<Filling> filling) {
    this(model, lattice, time, Constraints.of(filling, Optional.empty()));
  }

  /** Likewise under any constraints. */
  public CellChoice(Model model, Lattice lattice, double time, Constraints constraints) {
    this(new ModelOnLattice(model, lattice, time), constraints);
    ChargeCounts.checkSites(placed, constraints);
  }

  CellChoice(ModelOnLattice placed) {
    this(placed, placed.constraints());
  }

  private CellChoice(ModelOnLattice placed, Constraints constraints) {
    this.placed = placed;
    this.constraints = constraints;
  }

  /** The smallest cell that holds another, and the period of every coefficient. */
  public UnitCell holding(UnitCell cell) {
    return placed.holding(cell);
  }

  /**
   * The lattice's usual cells, each enlarged to the model's period. One that no cell for gates
   * holds is followed by the smallest that does.
   */
  public List<UnitCell> usual() {
    List<UnitCell> periodic =
        placed.lattice().cells().stream()
            .map(this::holding)
            .map(this::holdingCharges)
            .distinct()
            .toList();
    List<SiteGroup> shapes = shapes(periodic.get(0));
    List<UnitCell> cells = new ArrayList<>();
    for (UnitCell cell : periodic) {
      cells.add(cell);
      if (Stream.concat(periodic.stream(), cells.stream())
          .noneMatch(other -> other.holds(cell) && takeGates(shapes, other))) {
        forGates(cell, shapes).ifPresent(cells::add);
      }
    }
    return List.copyOf(cells);
  }

  /** The smallest cell that holds another and takes the model's gates, unless it is very large. */
  public Optional<UnitCell> forGates(UnitCell cell) {
    return forGates(holding(cell), shapes(holding(placed.lattice().cells().get(0))));
  }

  private UnitCell holdingCharges(UnitCell cell) {
    UnitCell filled =
        constraints
            .filling()
            .filter(any -> constraints.magnetisation().isEmpty())
            .map(given -> given.usual(cell, placed.lattice(), placed.space()))
            .orElse(cell);
    return constraints.fixCharges()
        ? new ChargeCounts(placed, constraints).holding(filled)
        : filled;
  }

  private static Optional<UnitCell> forGates(UnitCell cell, List<SiteGroup> shapes) {
    Period own = Period.of(cell);
    return IntStream.rangeClosed(1, MOST_GROWTH)
        .boxed()
        .flatMap(growth -> Period.ofSize(growth * own.size()))
        .filter(period -> period.holds(own) && period.fitsACell())
        .map(Period::cell)
        .filter(larger -> takeGates(shapes, larger))
        .findFirst();
  }

  /** Every link gets a gate, with or without a term. */
  private List<SiteGroup> shapes(UnitCell cell) {
    Offset here = new Offset(0, 0);
    return Stream.concat(
            Stream.of(List.of(here, new Offset(1, 0)), List.of(here, new Offset(0, 1))),
            placed.on(cell).stream().map(term -> term.group().sorted(cell).tensors()))
        .distinct()
        .map(tensors -> new SiteGroup(0, tensors, 1))
        .toList();
  }

  private static boolean takeGates(List<SiteGroup> shapes, UnitCell cell) {
    return shapes.stream().noneMatch(shape -> shape.walks(cell).isEmpty());
  }
}
