package org.jpeps.launcher.internal.tenes;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.UnitCell;

/** The configuration that does what an input of TeNeS does, in its units and with its signs. */
public final class TenesImport {
  private static final int LONGEST_CELL = 16;

  private final Table input;
  private final Table lattice;
  private final Grid grid;
  private final Couplings couplings;
  private final Schedule schedule;
  private final UnitCell cell;

  /**
   * The outcome.
   *
   * @param hocon headed by the notes, as comments
   * @param notes one for each key that is not honoured
   */
  public record Imported(String hocon, List<String> notes) {}

  private TenesImport(Table input) {
    this.input = input;
    this.lattice = input.requiredTable("lattice");
    Stream.of("type", "l", "virtual_dim").forEach(lattice::require);
    String type = lattice.text("type", "");
    this.grid =
        Stream.of(Grid.values())
            .filter(each -> type.startsWith(name(each)))
            .findFirst()
            .orElseThrow(
                () -> lattice.refusal("type", "expected square, triangular, honeycomb or kagome"));
    int length = lattice.count("l", 0, grid.places() == 1 ? 2 : 1, LONGEST_CELL);
    this.cell =
        grid.cell(
            length, lattice.count("w", length, grid == Grid.TRIANGULAR ? 2 : 1, LONGEST_CELL));
    this.couplings = new Couplings(input.requiredTable("model"), grid);
    this.schedule = new Schedule(input.requiredTable("parameter"), couplings.isWide());
  }

  /**
   * Translates the text of a simple.toml.
   *
   * @param refusal why jPEPS would not run a configuration, if it would not
   * @throws BadInputException for what TeNeS refuses too
   */
  public static Imported of(String toml, Function<String, Optional<String>> refusal) {
    return new TenesImport(Table.parse(toml)).translated(refusal);
  }

  private Imported translated(Function<String, Optional<String>> refusal) {
    String rest =
        "state.D = "
            + lattice.count("virtual_dim", 0, 1, 100)
            + "\n"
            + start()
            + schedule.hocon()
            + correlators();
    nameCorrelationLength();
    Function<UnitCell, String> on =
        laid ->
            couplings.hocon()
                + "lattice { type = %s, cell = %s }\n".formatted(name(grid), laid)
                + rest;

    UnitCell chosen = cell;
    Optional<String> refused = refusal.apply(on.apply(cell));
    if (refused.filter(reason -> reason.contains("lattice.cell")).isPresent()) {
      chosen =
          multiples()
              .filter(larger -> refusal.apply(on.apply(larger)).isEmpty())
              .findFirst()
              .orElse(cell);
    }
    if (!chosen.equals(cell)) {
      lattice.unhonoured(
          "l",
          "the cell %s is too small here for the gates or for the order, and %s stands in"
              .formatted(cell, chosen));
    }
    if (grid.places() > 1) {
      lattice.unhonoured(
          "virtual_dim",
          "a tensor holds %d sites here, whose own bonds are exact, so D is not quite that of TeNeS"
              .formatted(grid.places()));
    }

    List<String> notes = new ArrayList<>(input.notes());
    if (chosen.equals(cell)) {
      refused.ifPresent(reason -> notes.add("jPEPS refuses this as it stands: " + reason));
    }
    // A key is the user's text, and must not end its comment.
    notes.replaceAll(note -> CharMatcher.javaIsoControl().replaceFrom(note, ' '));
    return new Imported(
        notes.stream().map(note -> "# " + note + "\n").collect(Collectors.joining())
            + on.apply(chosen),
        notes);
  }

  private Stream<UnitCell> multiples() {
    return Lists.cartesianProduct(List.of(1, 2, 3, 4), List.of(1, 2, 3, 4)).stream()
        .filter(times -> times.get(0) * times.get(1) * cell.width() * cell.height() <= 64)
        .map(times -> UnitCell.rectangle(times.get(0) * cell.width(), times.get(1) * cell.height()))
        .sorted(Comparator.comparingInt(UnitCell::size));
  }

  private String start() {
    String initial = lattice.text("initial", "random");
    if (!Set.of("random", "ferro", "antiferro").contains(initial)) {
      throw lattice.refusal("initial", "expected \"random\", \"ferro\" or \"antiferro\"");
    }
    if (lattice.number("noise", 0) != 0) {
      lattice.unhonoured(
          "noise",
          "none is added"
              + (schedule.seeksGroundState()
                  ? ". Imaginary time leaves an unstable start by itself"
                  : ""));
    }
    if (schedule.isThermal()) {
      lattice.unhonoured("initial", "a thermal run starts at infinite temperature");
      return "";
    }
    if (initial.equals("random") && schedule.seeksGroundState() && schedule.hasSteps()) {
      lattice.unhonoured(
          "initial", "the lattice's orders compete, in place of a random product state");
      return "";
    }
    if (initial.equals("random")) {
      lattice.unhonouredEvenByDefault(
          "initial",
          "the start is a random product state, as in TeNeS, but its random numbers are others");
      return "state.initial { type = random, product = true, complex = %s }\n"
          .formatted(!schedule.isReal());
    }
    if (initial.equals("antiferro") && couplings.hasSpins() && !grid.order().equals("neel")) {
      return "state.initial { type = product, order = \"%s\", relax = false }\n"
          .formatted(grid.order());
    }
    return "state.initial { type = product, occupations = %s }\n"
        .formatted(
            IntStream.range(0, cell.height())
                .mapToObj(
                    y ->
                        IntStream.range(0, cell.width())
                            .mapToObj(x -> basisState(cell.siteAt(x, y), initial.equals("ferro")))
                            .toList())
                .toList());
  }

  /** The first sublattice has Sz = S, which is state 0, or is full of bosons. */
  private int basisState(int site, boolean uniform) {
    int state = 0;
    for (int place = 0; place < grid.places(); place++) {
      boolean first = uniform || grid.sublattice(cell, site, place) == 0;
      state =
          state * couplings.dimension()
              + (first == couplings.hasSpins() ? 0 : couplings.dimension() - 1);
    }
    return state;
  }

  private String correlators() {
    if (!input.has("correlation")) {
      return "";
    }
    Table correlation = input.table("correlation");
    correlation.require("r_max");
    int distance = correlation.count("r_max", 0, 0, 100_000);
    List<String> names = couplings.operators();
    List<String> pairs =
        correlation
            .list(
                "operators",
                pair ->
                    pair.isArray()
                        && pair.size() == 2
                        && pair.valueStream()
                            .allMatch(
                                number ->
                                    number.isInt()
                                        && 0 <= number.asInt()
                                        && number.asInt() < names.size()),
                "pairs of the operators' numbers, 0 to 2")
            .stream()
            .map(pair -> names.get(pair.get(0).asInt()) + " " + names.get(pair.get(1).asInt()))
            .toList();
    input.unhonoured(
        "correlation",
        "the product of the means is subtracted here, and the values are averaged over the cell"
            + (grid.places() > 1 ? ". Distances count our tensors" : ""));
    return distance == 0
        ? ""
        : "measure { correlators = %s, distance = %d }\n"
            .formatted(
                Lists.transform(
                    pairs.isEmpty() ? Lists.transform(names, name -> name + " " + name) : pairs,
                    pair -> '"' + pair + '"'),
                distance);
  }

  /** Every run finds the four leading values of its transfer matrices, as TeNeS does by default. */
  private void nameCorrelationLength() {
    Table length = input.table("correlation_length");
    if (!length.flag("measure", true)) {
      length.unhonoured("measure", "every run measures the correlation length");
    }
    if (length.whole("num_eigvals", 4) != 4) {
      length.unhonoured("num_eigvals", "four values of each transfer matrix are given");
    }
    Stream.of(
            "maxdim_dense_eigensolver",
            "arnoldi_maxdim",
            "arnoldi_restartdim",
            "arnoldi_maxiterations",
            "arnoldi_rtol")
        .forEach(key -> length.unhonoured(key, "the eigensolver has settings of its own"));
  }

  private static String name(Grid grid) {
    return Ascii.toLowerCase(grid.name());
  }
}
