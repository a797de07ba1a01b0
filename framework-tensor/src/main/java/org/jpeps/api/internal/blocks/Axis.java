package org.jpeps.api.internal.blocks;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The charge of each value of an index, counted from that of the first. So an index of dimension 1
 * has none, and a fused index can be taken apart again from its charges alone. Only the parity of
 * fermions is absolute, and with it each value has its {@link Sign lines}.
 *
 * <p>Sectors are numbered in order of first appearance, which no fusing or dualising changes.
 */
public final class Axis {
  private static final Axis UNIT = plain(1);

  private final Group group;
  private final int dimension;
  private final long[] charges;
  private final int[] sizes;

  /** Each value's sector. Most fused axes are never asked for it. */
  private final Supplier<int[]> sectors;

  private final Supplier<int[]> lines;

  /** The lines of the first value. */
  private final int firstLines;

  private Axis(
      Group group,
      int dimension,
      long[] charges,
      int[] sizes,
      Supplier<int[]> sectors,
      Supplier<int[]> lines,
      int firstLines) {
    this.lines = lines;
    this.firstLines = firstLines;
    this.group = group;
    this.dimension = dimension;
    this.charges = charges;
    this.sizes = sizes;
    this.sectors = sectors;
  }

  public static Axis plain(int dimension) {
    Supplier<int[]> zeros = Suppliers.memoize(() -> new int[dimension]);
    return new Axis(Group.TRIVIAL, dimension, new long[1], new int[] {dimension}, zeros, zeros, 0);
  }

  /** From charges with any origin. An odd value has one line, which points out. */
  public static Axis of(Group group, long[] byValue) {
    int[] lines = new int[byValue.length];
    Arrays.setAll(
        lines, value -> Sign.lines(0, group.even(byValue[value]) == byValue[value] ? 0 : 1));
    return of(group, byValue, lines);
  }

  public static Axis of(Group group, long[] byValue, int[] lines) {
    Numbering given = new Numbering();
    int[] sectors = new int[byValue.length];
    Arrays.setAll(sectors, value -> given.add(byValue[value], 1));
    long[] charges = given.charges();
    Arrays.setAll(charges, sector -> group.minus(charges[sector], group.even(byValue[0])));
    return new Axis(
        group, byValue.length, charges, given.sizes(), () -> sectors, () -> lines, lines[0]);
  }

  /** The first runs slowest. */
  public static Axis fused(List<Axis> parts) {
    Axis fused = parts.isEmpty() ? UNIT : parts.get(0);
    for (int next = 1; next < parts.size(); next++) {
      fused = fused.times(parts.get(next));
    }
    return fused;
  }

  public Group group() {
    return group;
  }

  public int dimension() {
    return dimension;
  }

  public int sectorCount() {
    return charges.length;
  }

  public long chargeOf(int sector) {
    return charges[sector];
  }

  public int sizeOf(int sector) {
    return sizes[sector];
  }

  public long chargeAt(int value) {
    return charges[sectors()[value]];
  }

  /** The sector of a charge; −1 if there is none. */
  public int find(long charge) {
    return Longs.indexOf(charges, charge);
  }

  public Axis dual() {
    long[] negated = new long[charges.length];
    Arrays.setAll(negated, sector -> group.minus(0, charges[sector]));
    return new Axis(
        group,
        dimension,
        negated,
        sizes,
        sectors,
        group.isGraded() ? Suppliers.memoize(this::turnedLines) : lines,
        Sign.reversed(firstLines));
  }

  public Axis times(Axis faster) {
    if (isUnit() || faster.isUnit()) {
      Axis wider = isUnit() ? faster : this;
      return !wider.group.isTrivial()
          ? wider
          : new Axis(
              group.with(faster.group),
              wider.dimension,
              wider.charges,
              wider.sizes,
              wider.sectors,
              wider.lines,
              wider.firstLines);
    }
    Group both = group.with(faster.group);
    Numbering sums = new Numbering();
    int[][] sum = new int[charges.length][faster.charges.length];
    for (int slow = 0; slow < charges.length; slow++) {
      for (int fast = 0; fast < faster.charges.length; fast++) {
        sum[slow][fast] =
            sums.add(
                both.plus(charges[slow], faster.charges[fast]), sizes[slow] * faster.sizes[fast]);
      }
    }
    return new Axis(
        both,
        Math.multiplyExact(dimension, faster.dimension),
        sums.charges(),
        sums.sizes(),
        Suppliers.memoize(
            () -> {
              int[] slow = sectors();
              int[] fast = faster.sectors();
              int[] all = new int[slow.length * fast.length];
              for (int i = 0; i < slow.length; i++) {
                int[] row = sum[slow[i]];
                for (int j = 0; j < fast.length; j++) {
                  all[i * fast.length + j] = row[fast[j]];
                }
              }
              return all;
            }),
        Suppliers.memoize(() -> Arrangement.denseSums(new int[][] {lines(), faster.lines()}, 0, 2)),
        firstLines + faster.firstLines);
  }

  /** The axis of some of the values. */
  public Axis select(int count, IntUnaryOperator value) {
    long[] chosen = new long[count];
    Arrays.setAll(chosen, i -> chargeAt(value.applyAsInt(i)));
    int[] theirLines = new int[count];
    if (group.isGraded()) {
      Arrays.setAll(theirLines, i -> lines()[value.applyAsInt(i)]);
    }
    return of(group, chosen, theirLines);
  }

  /**
   * The two that this is the fusion of, if it is one. Any fermions of the first value go to the
   * faster.
   */
  public List<Axis> split(int slower) {
    int rest = dimension / slower;
    if (group.isTrivial()) {
      return List.of(plain(slower), plain(rest));
    }
    long[] chosen = new long[slower];
    Arrays.setAll(chosen, value -> group.minus(chargeAt(value * rest), charges[0]));
    int[] theirLines = new int[slower];
    Arrays.setAll(theirLines, value -> lines()[value * rest] - firstLines);
    List<Axis> parts = List.of(of(group, chosen, theirLines), select(rest, value -> value));
    checkArgument(
        fused(parts).equals(this),
        "the charges of %s do not come apart into %s and %s values",
        this,
        slower,
        rest);
    return parts;
  }

  /** Whether it has one value, without fermions, and so may come and go freely. */
  public boolean isUnit() {
    return dimension == 1 && firstLines == 0;
  }

  boolean beginsWithFermions() {
    return firstLines != 0;
  }

  /** Those of each value, which the caller must not change. */
  public int[] lines() {
    return lines.get();
  }

  private int[] turnedLines() {
    int[] reversed = lines().clone();
    for (int value = 0; value < reversed.length; value++) {
      reversed[value] = Sign.reversed(reversed[value]);
    }
    return reversed;
  }

  /** For each value of another axis, the one here that is as far into the same sector, or −1. */
  int[] counterparts(Axis other) {
    int[][] members = members();
    int[] used = new int[charges.length];
    int[] found = new int[other.dimension];
    for (int value = 0; value < found.length; value++) {
      int sector = find(other.chargeAt(value));
      found[value] =
          sector >= 0 && used[sector] < sizes[sector] ? members[sector][used[sector]++] : -1;
    }
    return found;
  }

  /** The caller must not change it. */
  int[] sectors() {
    return sectors.get();
  }

  /** The values in each sector. */
  int[][] members() {
    int[][] members = new int[sizes.length][];
    Arrays.setAll(members, sector -> new int[sizes[sector]]);
    int[] filled = new int[sizes.length];
    int[] own = sectors();
    for (int value = 0; value < own.length; value++) {
      members[own[value]][filled[own[value]]++] = value;
    }
    return members;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Axis axis
        && dimension == axis.dimension
        && Arrays.equals(charges, axis.charges)
        && Arrays.equals(sectors(), axis.sectors())
        && (!group.isGraded() || Arrays.equals(lines(), axis.lines()));
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(charges) + 31 * Arrays.hashCode(sizes);
  }

  @Override
  public String toString() {
    return group.isTrivial()
        ? String.valueOf(dimension)
        : IntStream.range(0, charges.length)
            .mapToObj(sector -> sizes[sector] + "×" + group.values(charges[sector]))
            .collect(Collectors.joining(" ", "{", "}" + arrow()));
  }

  private String arrow() {
    int all = Arrays.stream(lines()).reduce(0, (a, b) -> a | b);
    return (Sign.in(all) > 0 ? "in" : "") + (Sign.out(all) > 0 ? "out" : "");
  }

  /** Counts charges, and numbers them as they come. */
  private static final class Numbering {
    private long[] charges = new long[8];
    private int[] sizes = new int[8];
    private int count;

    int add(long charge, int size) {
      int sector = 0;
      while (sector < count && charges[sector] != charge) {
        sector++;
      }
      if (sector == charges.length) {
        charges = Arrays.copyOf(charges, 2 * count);
        sizes = Arrays.copyOf(sizes, 2 * count);
      }
      count = Math.max(count, sector + 1);
      charges[sector] = charge;
      sizes[sector] += size;
      return sector;
    }

    long[] charges() {
      return Arrays.copyOf(charges, count);
    }

    int[] sizes() {
      return Arrays.copyOf(sizes, count);
    }
  }
}
