package org.jpeps.api.internal.blocks;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import org.jpeps.api.internal.dense.Shapes;

/**
 * Where the entries lie whose charges add up to a total. The first few axes are fused into rows and
 * the rest into columns. That leaves one dense matrix for each sector of the rows, and these follow
 * each other. Within a sector, rows and columns keep their dense order.
 */
final class Arrangement {
  /** In a table of {@link #sums}, a value that has no counterpart. */
  static final int MISSING = Integer.MIN_VALUE / 2;

  final Group group;
  final List<Axis> axes;
  final int split;
  final long total;
  final Axis rows;
  final Axis columns;

  /** For each sector of the rows, that of its columns, or −1. */
  private final int[] partners;

  private final int[] starts;

  Arrangement(Group group, List<Axis> axes, int split, long total) {
    this.group = group;
    this.axes = List.copyOf(axes);
    this.split = split;
    this.total = total;
    this.rows = Axis.fused(axes.subList(0, split));
    this.columns = Axis.fused(axes.subList(split, axes.size()));
    this.partners = new int[rows.sectorCount()];
    this.starts = new int[rows.sectorCount() + 1];
    for (int sector = 0; sector < partners.length; sector++) {
      partners[sector] = columns.find(group.minus(total, rows.chargeOf(sector)));
      long end = starts[sector] + (long) rows.sizeOf(sector) * width(sector);
      checkArgument(
          end <= Shapes.MAX_DOUBLES,
          "the blocks of a tensor on %s exceed the limit of 2 GiB",
          axes);
      starts[sector + 1] = (int) end;
    }
  }

  /** The one that a tensor has: as square as can be, so that its tables are short. */
  static Arrangement of(Group group, List<Axis> axes, long total) {
    return new Arrangement(group, axes, squarest(axes), total);
  }

  private static int squarest(List<Axis> axes) {
    double rest = 1;
    for (Axis axis : axes) {
      rest *= axis.dimension();
    }
    double before = 1;
    int split = 0;
    while (split < axes.size() - 1 && (split == 0 || before * axes.get(split).dimension() < rest)) {
      before *= axes.get(split).dimension();
      rest /= axes.get(split++).dimension();
    }
    return split;
  }

  int size() {
    return starts[partners.length];
  }

  int start(int rowSector) {
    return starts[rowSector];
  }

  int partner(int rowSector) {
    return partners[rowSector];
  }

  /** The columns of a sector's matrix, which may be none. */
  int width(int rowSector) {
    return partners[rowSector] < 0 ? 0 : columns.sizeOf(partners[rowSector]);
  }

  int[] shape() {
    int[] shape = new int[axes.size()];
    Arrays.setAll(shape, axis -> axes.get(axis).dimension());
    return shape;
  }

  /** Where each row begins, by its dense number. */
  int[] rowStarts() {
    int[] next = starts.clone();
    int[] sectors = rows.sectors();
    int[] found = new int[sectors.length];
    for (int row = 0; row < found.length; row++) {
      found[row] = next[sectors[row]];
      next[sectors[row]] += width(sectors[row]);
    }
    return found;
  }

  /** How far into its row each column lies, by its dense number. */
  int[] columnPlaces() {
    int[] next = new int[columns.sectorCount()];
    int[] sectors = columns.sectors();
    int[] found = new int[sectors.length];
    for (int column = 0; column < found.length; column++) {
      found[column] = next[sectors[column]]++;
    }
    return found;
  }

  /** For each stored entry, the sum over the axes of a table's number for its value there. */
  int[] sums(int[][] tables) {
    int[] ofRows = denseSums(tables, 0, split);
    int[] ofColumns = denseSums(tables, split, tables.length);
    int[][] bySector = columns.members();
    for (int[] members : bySector) {
      Arrays.setAll(members, i -> ofColumns[members[i]]);
    }
    int[] rowStarts = rowStarts();
    int[] sectors = rows.sectors();
    int[] sums = new int[size()];
    for (int row = 0; row < ofRows.length; row++) {
      if (partners[sectors[row]] >= 0) {
        int[] along = bySector[partners[sectors[row]]];
        for (int i = 0; i < along.length; i++) {
          sums[rowStarts[row] + i] = ofRows[row] + along[i];
        }
      }
    }
    return sums;
  }

  /** Each stored entry's place in the dense array. */
  int[] denseOffsets() {
    return sums(multiples(shape(), Shapes.strides(shape())));
  }

  /** Tables for {@link #sums} that multiply each value by its axis's stride. */
  static int[][] multiples(int[] shape, int[] strides) {
    int[][] tables = new int[shape.length][];
    for (int axis = 0; axis < shape.length; axis++) {
      int stride = strides[axis];
      tables[axis] = new int[shape[axis]];
      Arrays.setAll(tables[axis], value -> value * stride);
    }
    return tables;
  }

  /** The same sums for every value of some fused axes. */
  static int[] denseSums(int[][] tables, int from, int to) {
    int[] sums = {0};
    for (int axis = from; axis < to; axis++) {
      int[] table = tables[axis];
      int[] longer = new int[sums.length * table.length];
      for (int i = 0; i < sums.length; i++) {
        for (int j = 0; j < table.length; j++) {
          longer[i * table.length + j] = sums[i] + table[j];
        }
      }
      sums = longer;
    }
    return sums;
  }
}
