package org.jpeps.runtime.internal.run;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jpeps.api.measure.Course;
import org.jpeps.api.model.Filling;
import org.jpeps.launcher.HistoryRow;
import org.jpeps.launcher.Result;

/** The rows of the history, and how each finished stage ended. */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
final class History {
  private final List<HistoryRow> history = new ArrayList<>();
  private final List<Result.StageEnd> stageEnds = new ArrayList<>();

  /** The rows before the mode or the Hamiltonian last changed. */
  private int earlierRows;

  History copy() {
    History copy = new History();
    copy.history.addAll(history);
    copy.stageEnds.addAll(stageEnds);
    copy.earlierRows = earlierRows;
    return copy;
  }

  List<HistoryRow> rows() {
    return Collections.unmodifiableList(history);
  }

  List<Result.StageEnd> stageEnds() {
    return List.copyOf(stageEnds);
  }

  void add(HistoryRow row) {
    history.add(row);
  }

  void replaceLast(HistoryRow row) {
    history.set(history.size() - 1, row);
  }

  void dropLast(int count) {
    history.subList(history.size() - count, history.size()).clear();
  }

  /** Takes the term −mu Σ n out of the energies of one stage, which is counted from 0. */
  void leaveOutChemicalPotential(int stage, double mu) {
    history.replaceAll(
        row ->
            row.stage() == stage + 1
                ? new HistoryRow(
                    row.stage(),
                    row.step(),
                    row.tau(),
                    row.time(),
                    row.energyPerSite() + mu * row.columns().getOrDefault(Filling.NUMBER, 0.0),
                    row.orderParameter(),
                    row.environment(),
                    row.columns())
                : row);
  }

  void endStage(Result.StageEnd end) {
    stageEnds.add(end);
  }

  /** Later rows are no continuation of those so far. */
  void beginCourse() {
    earlierRows = history.size();
  }

  /** The rows of the latest stage, which is counted from 0, after one of its steps. */
  List<HistoryRow> rowsAfter(int stage, int step) {
    int from = history.size();
    while (from > 0
        && history.get(from - 1).stage() == stage + 1
        && history.get(from - 1).step() > step) {
      from--;
    }
    return rows().subList(from, history.size());
  }

  Course course(Course.Mode mode, double time) {
    return new Course(
        mode,
        time,
        history.stream()
            .skip(earlierRows)
            .map(
                row ->
                    new Course.Point(
                        row.time(), row.energyPerSite(), row.environment().equals("quick")))
            .toList());
  }

  /** Each has a value for every row of the course. */
  void addColumns(Map<String, List<Double>> columns) {
    columns.forEach(
        (name, column) -> {
          checkArgument(
              column.size() == history.size() - earlierRows,
              "the column %s needs a value for each point of the course",
              name);
          for (int i = 0; i < column.size(); i++) {
            HistoryRow row = history.get(earlierRows + i);
            Map<String, Double> filled = new LinkedHashMap<>(row.columns());
            Columns.put(filled, name, column.get(i));
            history.set(
                earlierRows + i,
                new HistoryRow(
                    row.stage(),
                    row.step(),
                    row.tau(),
                    row.time(),
                    row.energyPerSite(),
                    row.orderParameter(),
                    row.environment(),
                    filled));
          }
        });
  }
}
