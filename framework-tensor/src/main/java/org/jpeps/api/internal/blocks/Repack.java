package org.jpeps.api.internal.blocks;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jpeps.api.internal.dense.Shapes;

/**
 * Copies entries from one arrangement to another, whose axes may have another order. Its tables
 * have one entry for a row or column, not for an element or a small block, so they are made anew
 * each time and nothing is cached. Last axes that both sides share are copied in whole runs.
 */
final class Repack {
  /** Below this many doubles a plain loop beats a bulk copy. */
  private static final int BULK = 12;

  /** Those that describe a run. */
  private static final int NUMBERS = 4;

  private final Arrangement target;
  private final int width;
  private final int[] rowStarts;

  /**
   * Where a run begins in its row, by the leading part of its column and its sector of the rest.
   */
  private final int[] runStarts;

  /** What each row of the target adds to the numbers of the source's row and run. */
  private final int[] rowToRow;

  private final int[] rowToRun;

  /**
   * For each sector of the target's columns, its runs: the same two numbers, the length and the
   * key.
   */
  private final int[][] runs;

  /** For fermions, the {@link Exchanges} key of each row; else none. */
  private final int[] rowKeys;

  /** Takes, for each axis of the target, which of the source's it is. */
  Repack(Arrangement source, Arrangement target, int[] order, boolean complex) {
    this.target = target;
    this.width = complex ? 2 : 1;
    int end = order.length;
    while (end > Math.max(source.split, target.split) && order[end - 1] == end - 1) {
      end--;
    }
    Axis shared = Axis.fused(source.axes.subList(end, order.length));
    int[] shape = source.shape();
    int[] toRow = Arrays.copyOf(Shapes.strides(Arrays.copyOf(shape, source.split)), shape.length);
    int[] toRun = new int[shape.length];
    for (int axis = end - 1, stride = shared.sectorCount();
        axis >= source.split;
        stride *= shape[axis--]) {
      toRun[axis] = stride;
    }
    int[][] rowTables = Arrangement.multiples(target.shape(), Shapes.select(toRow, order));
    int[][] runTables =
        Arrangement.multiples(Arrays.copyOf(target.shape(), end), Shapes.select(toRun, order));
    this.rowStarts = source.rowStarts();
    this.runStarts = runStarts(source, end, shared);
    this.rowToRow = Arrangement.denseSums(rowTables, 0, target.split);
    this.rowToRun = Arrangement.denseSums(runTables, 0, target.split);
    Exchanges exchanges =
        target.group.isGraded()
                && IntStream.range(0, order.length).anyMatch(axis -> order[axis] != axis)
            ? new Exchanges(target.axes, order)
            : null;
    this.rowKeys = exchanges == null ? new int[0] : exchanges.rowKeys(target.split);
    this.runs = new int[target.columns.sectorCount()][];

    listRuns(
        end,
        shared,
        Arrangement.denseSums(rowTables, target.split, end),
        Arrangement.denseSums(runTables, target.split, end),
        exchanges == null ? new int[0] : exchanges.columnKeys(target.split, end));
  }

  void copy(double[] from, double[] to) {
    eachRow(
        (row, run, key, list, at) -> {
          int write = at;
          for (int k = 0; k < list.length; k += NUMBERS) {
            int read = (rowStarts[row + list[k]] + runStarts[run + list[k + 1]]) * width;
            int length = list[k + 2];
            double sign = Exchanges.sign(key, list[k + 3]);
            if (length >= BULK && sign > 0) {
              System.arraycopy(from, read, to, write, length);
            } else {
              for (int i = 0; i < length; i++) {
                to[write + i] = sign * from[read + i];
              }
            }
            write += length;
          }
        });
  }

  void copy(DoubleBuffer from, DoubleBuffer to) {
    eachRow(
        (row, run, key, list, at) -> {
          int write = at;
          for (int k = 0; k < list.length; k += NUMBERS) {
            int read = (rowStarts[row + list[k]] + runStarts[run + list[k + 1]]) * width;
            int length = list[k + 2];
            double sign = Exchanges.sign(key, list[k + 3]);
            if (length == 1) {
              to.put(write, sign * from.get(read));
            } else if (length >= BULK && sign > 0) {
              to.put(write, from, read, length);
            } else {
              for (int i = 0; i < length; i++) {
                to.put(write + i, sign * from.get(read + i));
              }
            }
            write += length;
          }
        });
  }

  @FunctionalInterface
  private interface RowCopy {
    void copy(int row, int run, int key, int[] runs, int start);
  }

  private void eachRow(RowCopy copy) {
    int[] starts = target.rowStarts();
    int[] sectors = target.rows.sectors();
    for (int row = 0; row < starts.length; row++) {
      int partner = target.partner(sectors[row]);
      if (partner >= 0) {
        copy.copy(
            rowToRow[row],
            rowToRun[row],
            rowKeys.length == 0 ? 0 : rowKeys[row],
            runs[partner],
            starts[row] * width);
      }
    }
  }

  private static int[] runStarts(Arrangement source, int end, Axis shared) {
    Axis leading = Axis.fused(source.axes.subList(source.split, end));
    int[][] sums = sectorSums(source, leading, shared);
    int[] sectors = leading.sectors();
    int[] next = new int[source.columns.sectorCount()];
    int count = shared.sectorCount();
    int[] starts = new int[sectors.length * count];
    for (int value = 0; value < sectors.length; value++) {
      for (int rest = 0; rest < count; rest++) {
        int sector = sums[sectors[value]][rest];
        starts[value * count + rest] = next[sector];
        next[sector] += shared.sizeOf(rest);
      }
    }
    return starts;
  }

  private void listRuns(int end, Axis shared, int[] toRow, int[] toRun, int[] keys) {
    Axis leading = Axis.fused(target.axes.subList(target.split, end));
    int[][] sums = sectorSums(target, leading, shared);
    int[] counts = new int[target.columns.sectorCount()];
    for (int sector = 0; sector < sums.length; sector++) {
      for (int sum : sums[sector]) {
        counts[sum] += NUMBERS * leading.sizeOf(sector);
      }
    }
    Arrays.setAll(runs, sector -> new int[counts[sector]]);

    int[] filled = new int[counts.length];
    int[] sectors = leading.sectors();
    for (int value = 0; value < sectors.length; value++) {
      for (int rest = 0; rest < shared.sectorCount(); rest++) {
        int sector = sums[sectors[value]][rest];
        int[] list = runs[sector];

        list[filled[sector]++] = toRow[value];
        list[filled[sector]++] = toRun[value] + rest;
        list[filled[sector]++] = shared.sizeOf(rest) * width;
        list[filled[sector]++] = keys.length == 0 ? 0 : keys[value];
      }
    }
  }

  /** The sector of the columns, by those of their two parts. */
  private static int[][] sectorSums(Arrangement whole, Axis leading, Axis shared) {
    int[][] sums = new int[leading.sectorCount()][shared.sectorCount()];
    for (int sector = 0; sector < sums.length; sector++) {
      long charge = leading.chargeOf(sector);
      Arrays.setAll(
          sums[sector],
          rest -> whole.columns.find(whole.group.plus(charge, shared.chargeOf(rest))));
    }
    return sums;
  }
}
