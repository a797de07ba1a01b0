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

  /** For each sector of the target's columns, its runs: the same two numbers, and the length. */
  private final int[][] runs;

  /** For fermions, the {@link Exchanges} key of each row, and of each run; else none. */
  private final int[] rowKeys;

  private final int[][] runKeys;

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
    this.runKeys = new int[runs.length][];
    listRuns(
        end,
        shared,
        Arrangement.denseSums(rowTables, target.split, end),
        Arrangement.denseSums(runTables, target.split, end),
        exchanges == null ? new int[0] : exchanges.columnKeys(target.split, end));
  }

  void copy(double[] from, double[] to) {
    eachRow(
        (row, list, keys, at) -> {
          int write = at;
          for (int k = 0; k < list.length; k += 3) {
            int read = start(row, list, k);
            int length = list[k + 2];
            if (length == 1 || keys.length > 0) {
              double sign = sign(row, keys, k);
              for (int i = 0; i < length; i++) {
                to[write + i] = sign * from[read + i];
              }
            } else {
              System.arraycopy(from, read, to, write, length);
            }
            write += length;
          }
        });
  }

  void copy(DoubleBuffer from, DoubleBuffer to) {
    eachRow(
        (row, list, keys, at) -> {
          int write = at;
          for (int k = 0; k < list.length; k += 3) {
            int read = start(row, list, k);
            int length = list[k + 2];
            double sign = sign(row, keys, k);
            if (length >= BULK && sign > 0) {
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

  private int start(int row, int[] list, int k) {
    return (rowStarts[rowToRow[row] + list[k]] + runStarts[rowToRun[row] + list[k + 1]]) * width;
  }

  private double sign(int row, int[] keys, int k) {
    return keys.length == 0 ? 1 : Exchanges.sign(rowKeys[row], keys[k]);
  }

  @FunctionalInterface
  private interface RowCopy {
    void copy(int row, int[] runs, int[] keys, int start);
  }

  private void eachRow(RowCopy copy) {
    int[] starts = target.rowStarts();
    int[] sectors = target.rows.sectors();
    for (int row = 0; row < starts.length; row++) {
      int partner = target.partner(sectors[row]);
      if (partner >= 0) {
        copy.copy(row, runs[partner], runKeys[partner], starts[row] * width);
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
        counts[sum] += 3 * leading.sizeOf(sector);
      }
    }
    Arrays.setAll(runs, sector -> new int[counts[sector]]);
    Arrays.setAll(runKeys, sector -> new int[keys.length == 0 ? 0 : counts[sector]]);
    int[] filled = new int[counts.length];
    int[] sectors = leading.sectors();
    for (int value = 0; value < sectors.length; value++) {
      for (int rest = 0; rest < shared.sectorCount(); rest++) {
        int sector = sums[sectors[value]][rest];
        int[] list = runs[sector];
        if (keys.length > 0) {
          runKeys[sector][filled[sector]] = keys[value];
        }
        list[filled[sector]++] = toRow[value];
        list[filled[sector]++] = toRun[value] + rest;
        list[filled[sector]++] = shared.sizeOf(rest) * width;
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
