package org.jpeps.launcher.internal.tenes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.model.Term;

/** The table {@code model}, as the terms of a custom one. */
final class Couplings {
  private static final List<String> SHELLS =
      List.of(Term.NEAREST, Term.NEXT_NEAREST, Term.THIRD_NEAREST);
  private static final List<String> AXES = List.of("x", "y", "z");

  /** A letter, a type of bond, a prime for each further range, and a component. */
  private static final Pattern KEY = Pattern.compile("([jbtv])([012]?)('{0,2})([xyz]?)");

  private final Table model;
  private final Grid grid;
  private final boolean spins;
  private final int dimension;
  private final Map<Slot, Double> values = new HashMap<>();
  private final List<String> terms = new ArrayList<>();
  private boolean wide;

  /** What one number multiplies. */
  private record Slot(String part, int range, int type) {}

  Couplings(Table model, Grid grid) {
    this.model = model;
    this.grid = grid;
    model.require("type");
    String type = model.text("type", "");
    if (!Set.of("spin", "boson").contains(type)) {
      throw model.refusal("type", "expected \"spin\" or \"boson\"");
    }
    this.spins = type.equals("spin");
    this.dimension = spins ? spinStates() : 1 + model.count("nmax", 1, 1, 30);

    model.keys().stream()
        .filter(key -> key.matches(spins ? "(?s)[jb].*" : "[tv][012']*"))
        .forEach(this::read);
    IntStream.range(0, SHELLS.size()).forEach(this::addRange);
    addSiteTerms();
    if (terms.isEmpty()) {
      throw new BadInputException("model: every coupling and field is 0");
    }
  }

  boolean hasSpins() {
    return spins;
  }

  /** The states of one site. */
  int dimension() {
    return dimension;
  }

  /** Whether a bond reaches beyond a plaquette of our tensors. */
  boolean isWide() {
    return wide;
  }

  /** The one-site operators, by their numbers in TeNeS. */
  List<String> operators() {
    return spins ? List.of("Sz", "Sx", "Sy") : List.of("n", "bdag", "b");
  }

  String hocon() {
    return "model {\n  type = custom\n  %s\n  terms = [\n%s  ]\n}\n"
        .formatted(
            spins
                ? "spin = " + Table.shown((dimension - 1) / 2.0)
                : "max-occupation = " + (dimension - 1),
            String.join("", terms));
  }

  private int spinStates() {
    double doubled = 2 * model.positive("s", 0.5);
    if (doubled != Math.rint(doubled) || doubled > 63) {
      throw model.refusal("s", "expected 0.5, 1, 1.5 and so on, up to 31.5");
    }
    return (int) doubled + 1;
  }

  private void read(String key) {
    Matcher parts = KEY.matcher(key);
    if (!parts.matches() || (!parts.group(1).equals("j") && !parts.group(4).isEmpty())) {
      throw model.refusal(
          key,
          "is no coupling. One has a letter, then perhaps a type of bond (0, 1 or 2), up to two primes, and for J a component");
    }
    int range = parts.group(3).length();
    List<String> components =
        parts.group(1).equals("j") && parts.group(4).isEmpty() ? AXES : List.of(parts.group(4));
    List<Integer> types =
        parts.group(2).isEmpty() ? List.of(0, 1, 2) : List.of(Integer.valueOf(parts.group(2)));
    for (String component : components) {
      for (int type : types) {
        if (values.put(new Slot(parts.group(1) + component, range, type), model.number(key, 0))
            != null) {
          throw model.refusal(
              key,
              "sets a coupling that another key has set. A digit is a type of bond, and second neighbours have a prime");
        }
      }
    }
    if (types.get(0) >= grid.bonds(range).size()) {
      model.unhonoured(
          key,
          "does nothing in TeNeS either: its digit is a type of bond that this lattice lacks. Second neighbours are J'");
    }
  }

  /** By the shell's name where all its types are alike, and else bond by bond. */
  private void addRange(int range) {
    List<List<Grid.Ends>> types = grid.bonds(range);
    List<Map<String, Double>> byType =
        IntStream.range(0, types.size()).mapToObj(type -> operators(range, type)).toList();
    boolean alike = Set.copyOf(byType).size() == 1;
    if (alike) {
      byType.get(0).forEach((op, value) -> add(SHELLS.get(range), op, value));
    }
    for (int type = 0; type < types.size(); type++) {
      for (Grid.Ends ends : types.get(type)) {
        wide |= ends.leavesPlaquette() && !byType.get(type).isEmpty();
        if (!alike) {
          String on =
              grid.places() == 1
                  ? "[[0, 0], [%d, %d]]".formatted(ends.to().dx(), ends.to().dy())
                  : "[[0, 0, %d], [%d, %d, %d]]"
                      .formatted(ends.from(), ends.to().dx(), ends.to().dy(), ends.to().place());
          byType.get(type).forEach((op, value) -> add(on, op, value));
        }
      }
    }
  }

  private Map<String, Double> operators(int range, int type) {
    ToDoubleFunction<String> value = part -> values.getOrDefault(new Slot(part, range, type), 0.0);
    Map<String, Double> operators = new LinkedHashMap<>();
    if (AXES.stream().mapToDouble(axis -> value.applyAsDouble("j" + axis)).distinct().count()
        == 1) {
      operators.put("S.S", value.applyAsDouble("jx"));
    } else {
      AXES.forEach(
          axis -> operators.put("S" + axis + " S" + axis, value.applyAsDouble("j" + axis)));
    }
    operators.put("(S.S)^2", value.applyAsDouble("b"));
    operators.put("bdag b + b bdag", -value.applyAsDouble("t"));
    operators.put("n n", value.applyAsDouble("v"));
    operators.values().removeIf(coefficient -> coefficient == 0);
    return operators;
  }

  private void addSiteTerms() {
    if (spins) {
      add(Term.SITE, "Sx", -field("hx", "g"));
      add(Term.SITE, "Sy", -model.number("hy", 0));
      add(Term.SITE, "Sz", -field("hz", "h"));
      add(Term.SITE, "Sz*Sz", -model.number("d", 0));
    } else {
      add(Term.SITE, "n*(n - 1)/2", model.number("u", 0));
      add(Term.SITE, "n", -model.number("mu", 0));
    }
  }

  private double field(String key, String oldKey) {
    if (model.has(key) && model.has(oldKey)) {
      throw model.refusal(oldKey, "is the old name of " + key + ", which is given too");
    }
    return model.number(key, model.number(oldKey, 0));
  }

  private void add(String on, String op, double coefficient) {
    if (coefficient != 0) {
      terms.add(
          "    { on = %s, op = \"%s\", coefficient = %s }\n"
              .formatted(on, op, Table.shown(coefficient)));
    }
  }
}
