package org.jpeps.launcher.internal.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;

/**
 * Some chains as one job array. Slurm limits a task's index, and not just their number.
 *
 * @param offset what a task adds to its index to get the number of its chain
 * @param chains in ascending order
 */
record TaskArray(int offset, List<Integer> chains) {

  /** Arrays whose indices all lie below a size. */
  static List<TaskArray> split(Collection<Integer> chains, int size) {
    List<TaskArray> arrays = new ArrayList<>();
    List<Integer> rest = chains.stream().sorted().toList();
    while (!rest.isEmpty()) {
      int offset = rest.get(0) < size ? 0 : rest.get(0);
      List<Integer> fitting = rest.stream().takeWhile(chain -> chain - offset < size).toList();
      arrays.add(new TaskArray(offset, fitting));
      rest = rest.subList(fitting.size(), rest.size());
    }
    return arrays;
  }

  /** The indices, as {@code --array} takes them. */
  String indices() {
    StringJoiner ranges = new StringJoiner(",");
    int first = 0;
    for (int i = 0; i < chains.size(); i++) {
      if (i + 1 == chains.size() || chains.get(i + 1) != chains.get(i) + 1) {
        ranges.add(
            (chains.get(first) - offset) + (first == i ? "" : "-" + (chains.get(i) - offset)));
        first = i + 1;
      }
    }
    return ranges.toString();
  }
}
