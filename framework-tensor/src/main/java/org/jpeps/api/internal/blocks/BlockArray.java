package org.jpeps.api.internal.blocks;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.internal.dense.DenseArray;
import org.jpeps.api.internal.dense.Elements;
import org.jpeps.api.internal.dense.Entries;
import org.jpeps.api.internal.dense.Shapes;
import org.jpeps.api.internal.dense.Storage;

/** The entries whose charges add up to a total. All others are zero, and are not stored. */
public final class BlockArray implements Entries {
  private final Arrangement arrangement;
  private final int[] shape;
  private final boolean complex;
  private final Storage storage;

  BlockArray(Arrangement arrangement, boolean complex, Storage storage) {
    this.arrangement = arrangement;
    this.shape = arrangement.shape();
    this.complex = complex;
    this.storage = storage;
  }

  private BlockArray(Arrangement arrangement, boolean complex, double[] values) {
    this(arrangement, complex, new Storage.Heap(values));
  }

  public static BlockArray zeros(Group group, List<Axis> axes, long total) {
    Arrangement arrangement =
        Arrangement.of(axes.stream().map(Axis::group).reduce(group, Group::with), axes, total);
    checkArgument(
        arrangement.group.even(total) == total,
        "a tensor on %s would be odd in the fermions. Give it a further leg of dimension 1 that is odd",
        axes);
    return new BlockArray(arrangement, false, new double[arrangement.size()]);
  }

  public Group group() {
    return arrangement.group;
  }

  public List<Axis> axes() {
    return arrangement.axes;
  }

  public long total() {
    return arrangement.total;
  }

  /** The number of entries that are stored. */
  public int size() {
    return arrangement.size();
  }

  public boolean isArrangedAs(BlockArray other) {
    return total() == other.total() && axes().equals(other.axes());
  }

  /** The entries of a dense array that this arrangement allows. */
  public BlockArray allowedOf(DenseArray dense) {
    return new BlockArray(arrangement, dense.isComplex(), picked(dense, arrangement.denseOffsets()))
        .asOperator();
  }

  /** With a sign from the axes in a range; this one, unless it is graded. */
  public BlockArray signed(Sign sign, int from, int to) {
    if (!group().isGraded()) {
      return this;
    }
    int[] signs = sign.of(arrangement, from, to);
    double[] result = storage.values().clone();
    for (int i = 0; i < result.length; i++) {
      result[i] *= signs[complex ? i / 2 : i];
    }
    return new BlockArray(arrangement, complex, result);
  }

  /**
   * A matrix with the entries of the operator that it is when its columns are summed, or back
   * again.
   */
  public BlockArray asOperator() {
    return shape.length == 2 ? signed(Sign.SUMMED, 1, 2) : this;
  }

  /** For each stored entry, its number when they are counted in row-major order. */
  public int[] ranks() {
    int[] offsets = arrangement.denseOffsets();
    int[] sorted = offsets.clone();
    Arrays.sort(sorted);
    Arrays.setAll(offsets, i -> Arrays.binarySearch(sorted, offsets[i]));
    return offsets;
  }

  /** Where an entry is stored; −1 if it is not. */
  public int find(int[] index) {
    checkArgument(
        index.length == shape.length, "%s indices for rank %s", index.length, shape.length);
    int split = arrangement.split;
    int row = Shapes.offset(Arrays.copyOf(shape, split), Arrays.copyOf(index, split));
    int column =
        Shapes.offset(
            Arrays.copyOfRange(shape, split, shape.length),
            Arrays.copyOfRange(index, split, shape.length));
    return arrangement.partner(arrangement.rows.sectors()[row])
            == arrangement.columns.sectors()[column]
        ? arrangement.rowStarts()[row] + arrangement.columnPlaces()[column]
        : -1;
  }

  /**
   * On another axis, with the values that it has room for in each sector, and zeros for the rest.
   */
  public BlockArray fitted(int axis, Axis other) {
    return mapped(axis, other, total(), axes().get(axis).counterparts(other));
  }

  @Override
  public int[] shape() {
    return shape;
  }

  @Override
  public boolean isComplex() {
    return complex;
  }

  @Override
  public Storage storage() {
    return storage;
  }

  @Override
  public BlockArray with(boolean otherType, Storage other) {
    return new BlockArray(arrangement, otherType, other);
  }

  @Override
  public BlockArray dual() {
    return new BlockArray(
            Arrangement.of(group(), Lists.transform(axes(), Axis::dual), group().minus(0, total())),
            complex,
            storage)
        .signed(Sign.REVERSAL, 0, shape.length);
  }

  @Override
  public DenseArray dense() {
    double[] all = new double[Shapes.doubles(shape, complex)];
    double[] values = asOperator().storage.values();
    int[] offsets = arrangement.denseOffsets();
    for (int i = 0; i < values.length; i++) {
      all[complex ? 2 * offsets[i / 2] + i % 2 : offsets[i]] = values[i];
    }
    return new DenseArray(shape, complex, all);
  }

  @Override
  public BlockArray reshaped(int[] dimensions) {
    return regrouped(Regrouping.of(axes(), dimensions));
  }

  /** On axes that have the same fusion. */
  public BlockArray regrouped(List<Axis> others) {
    Arrangement target = Arrangement.of(group(), others, total());
    int columns = arrangement.columns.dimension();
    if (target.columns.dimension() == columns) {
      return new BlockArray(target, complex, storage);
    }
    checkArgument(
        Shapes.count(shape) <= Integer.MAX_VALUE, "%s is too large to be arranged anew", this);
    int[] rowStarts = arrangement.rowStarts();
    int[] places = arrangement.columnPlaces();
    int[] from = target.denseOffsets();
    for (int i = 0; i < from.length; i++) {
      from[i] = rowStarts[from[i] / columns] + places[from[i] % columns];
    }
    return new BlockArray(target, complex, picked(this, from));
  }

  @Override
  public BlockArray permuted(int[] order) {
    Arrangement target =
        Arrangement.of(group(), Arrays.stream(order).mapToObj(axes()::get).toList(), total());
    double[] values = storage.values();
    double[] result = new double[values.length];
    new Repack(arrangement, target, order, complex).copy(values, result);
    return new BlockArray(target, complex, result);
  }

  @Override
  public BlockArray sliced(int axis, int from, int to) {
    Axis own = axes().get(axis);
    return mapped(
        axis,
        own.select(to - from, value -> from + value),
        group().minus(total(), group().even(own.chargeAt(from))),
        IntStream.range(from, to).toArray());
  }

  @Override
  public BlockArray placed(int axis, int from, Entries whole) {
    BlockArray larger = (BlockArray) whole;
    return shifted(axis, from, larger.axes().get(axis), larger.total());
  }

  /** The other's charges are shifted so that both have one total. */
  @Override
  public BlockArray joined(int axis, Entries entries) {
    BlockArray other = (BlockArray) entries;
    for (int each = 0; each < shape.length; each++) {
      checkArgument(
          each == axis || axes().get(each).equals(other.axes().get(each)),
          "cannot join %s and %s",
          this,
          other);
    }
    long shift = group().minus(total(), other.total());
    long[] charges = new long[shape[axis] + other.shape[axis]];
    Arrays.setAll(
        charges,
        value ->
            value < shape[axis]
                ? axes().get(axis).chargeAt(value)
                : group().plus(shift, other.axes().get(axis).chargeAt(value - shape[axis])));
    Axis both =
        Axis.of(
            group(),
            charges,
            Ints.concat(axes().get(axis).lines(), other.axes().get(axis).lines()));
    BlockArray first = shifted(axis, 0, both, total());
    return new BlockArray(
        first.arrangement,
        complex,
        Elements.sum(
            first.storage.values(),
            1,
            other.shifted(axis, shape[axis], both, total()).storage.values()));
  }

  @Override
  public BlockArray scaled(int axis, double[] weights) {
    int[] values =
        arrangement.sums(Arrangement.multiples(shape, Shapes.with(new int[shape.length], axis, 1)));
    double[] result = storage.values().clone();
    for (int i = 0; i < result.length; i++) {
      result[i] *= weights[values[complex ? i / 2 : i]];
    }
    return new BlockArray(arrangement, complex, result);
  }

  @Override
  public String toString() {
    return (complex ? "complex" : "real") + axes() + " of charge " + group().values(total());
  }

  Arrangement arrangement() {
    return arrangement;
  }

  private BlockArray shifted(int axis, int by, Axis longer, long newTotal) {
    return mapped(
        axis,
        longer,
        newTotal,
        IntStream.range(-by, longer.dimension() - by)
            .map(value -> value < shape[axis] ? value : -1)
            .toArray());
  }

  /**
   * With one axis replaced. Each of its values comes from one of the old, or if that is negative is
   * zero.
   */
  private BlockArray mapped(int axis, Axis other, long newTotal, int[] sources) {
    List<Axis> changed = new ArrayList<>(axes());
    changed.set(axis, other);
    Arrangement target = Arrangement.of(group(), changed, newTotal);
    int split = arrangement.split;
    int[] toRow = Arrays.copyOf(Shapes.strides(Arrays.copyOf(shape, split)), shape.length);
    int[] toColumn =
        Ints.concat(new int[split], Shapes.strides(Arrays.copyOfRange(shape, split, shape.length)));
    int[] from = target.sums(tables(toRow, axis, sources));
    int[] columns = target.sums(tables(toColumn, axis, sources));
    int[] rowStarts = arrangement.rowStarts();
    int[] places = arrangement.columnPlaces();
    for (int i = 0; i < from.length; i++) {
      from[i] = from[i] < 0 ? -1 : rowStarts[from[i]] + places[columns[i]];
    }
    return new BlockArray(target, complex, picked(this, from));
  }

  private int[][] tables(int[] strides, int axis, int[] sources) {
    int[][] tables = Arrangement.multiples(shape, strides);
    tables[axis] =
        Arrays.stream(sources)
            .map(value -> value < 0 ? Arrangement.MISSING : value * strides[axis])
            .toArray();
    return tables;
  }

  /** The stored entries at some places, and zero for a negative one. */
  public static double[] picked(Entries source, int[] places) {
    double[] values = source.storage().values();
    int width = source.isComplex() ? 2 : 1;
    double[] result = new double[width * places.length];
    for (int i = 0; i < places.length; i++) {
      for (int part = 0; part < width && places[i] >= 0; part++) {
        result[width * i + part] = values[width * places[i] + part];
      }
    }
    return result;
  }
}
