package org.jpeps.launcher.internal.tenes;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/**
 * The lists {@code tau} and {@code num_step} of one update. TeNeS makes a group of gates for each
 * τ, and a shorter list of counts repeats its last entry.
 */
final class Steps {
  private static final double DEFAULT_TAU = 0.01;
  private static final double LONGEST = 1e9;

  private final Table update;
  private final List<Double> taus;
  private final List<Integer> counts;

  /** The steps at one τ, and its place in the list. */
  record Group(int number, double tau, int count) {}

  Steps(Table update) {
    this.update = update;
    List<JsonNode> written = update.list("tau", Table::isFinite, "a time step, or a list of them");
    this.taus =
        written.isEmpty()
            ? List.of(DEFAULT_TAU)
            : written.stream().map(JsonNode::asDouble).toList();
    this.counts = update.wholeNumbers("num_step", 0, 0, "a number of steps, or a list of them");
  }

  /** By the first count alone, which is how TeNeS decides whether an update runs. */
  boolean begin() {
    return counts.get(0) > 0;
  }

  boolean areAny() {
    return counts.stream().anyMatch(count -> count > 0);
  }

  /** What a ground-state run makes. */
  List<Group> firstGroup() {
    if (areAny() && Math.max(taus.size(), counts.size()) > 1) {
      update.unhonoured(
          taus.size() > 1 ? "tau" : "num_step",
          "only its first entry counts in a ground-state run, as in TeNeS");
    }
    return groups(1);
  }

  /** What a run in real time or in β makes. */
  List<Group> allGroups() {
    if (areAny() && counts.size() > taus.size()) {
      update.unhonoured(
          "num_step", "there is a stage for each tau, and the counts beyond those are left out");
    }
    return groups(taus.size());
  }

  /** A τ is judged only if steps are made with it, and those of τ = 0 do nothing. */
  private List<Group> groups(int most) {
    List<Group> groups = new ArrayList<>();
    for (int number = 0; number < most; number++) {
      Group group = new Group(number, taus.get(number), orLast(counts, number));
      if (group.count() == 0) {
        continue;
      }
      if (group.tau() < 0 || group.tau() >= LONGEST) {
        throw update.refusal(
            "tau", "expected a positive time step below 1e9, not " + Table.shown(group.tau()));
      }
      if (group.tau() == 0) {
        update.unhonoured("tau", "steps of length 0 change nothing, and are left out");
      } else {
        groups.add(group);
      }
    }
    return groups;
  }

  static int orLast(List<Integer> list, int index) {
    return list.get(Math.min(index, list.size() - 1));
  }
}
