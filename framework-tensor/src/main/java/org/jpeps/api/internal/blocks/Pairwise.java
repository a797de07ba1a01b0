package org.jpeps.api.internal.blocks;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.nio.DoubleBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jpeps.api.internal.dense.Batch;
import org.jpeps.api.internal.dense.ContractionOrder;
import org.jpeps.api.internal.dense.Diagram;
import org.jpeps.api.internal.dense.Extents;
import org.jpeps.api.internal.dense.Layouts;
import org.jpeps.api.internal.dense.Machine;
import org.jpeps.api.internal.dense.Shapes;
import org.jpeps.api.internal.dense.Storage;
import org.jspecify.annotations.Nullable;

/**
 * One contraction, two arrays at a time, with one matrix product for each charge that is summed.
 */
final class Pairwise {
  /** The dimension from which an index counts as long. */
  private static final int LONG = 16;

  /**
   * An operand or an intermediate in the workspace, without its unit indices.
   *
   * @param borrowed whether its memory belongs to a scratch
   */
  private record Piece(
      String rows, String columns, Arrangement arrangement, DoubleBuffer memory, boolean borrowed) {
    String letters() {
      return rows + columns;
    }

    Axis axis(char letter) {
      return arrangement.axes.get(letters().indexOf(letter));
    }

    List<Axis> axes(String some) {
      return some.chars().mapToObj(letter -> axis((char) letter)).toList();
    }

    /** The letters that are summed, if they make up one side. */
    Optional<String> side(String inner) {
      return Stream.of(rows, columns)
          .filter(side -> side.length() == inner.length() && Layouts.without(side, inner).isEmpty())
          .findFirst();
    }
  }

  private final Machine machine;
  private final Diagram diagram;
  private final Extents extents;
  private final BlockArray[] operands;
  private final ContractionOrder order;
  private final boolean complex;
  private final int width;
  private final boolean graded;
  private final String units;

  Pairwise(
      Machine machine,
      Diagram diagram,
      Extents extents,
      BlockArray[] operands,
      ContractionOrder order) {
    this.machine = machine;
    this.diagram = diagram;
    this.extents = extents;
    this.operands = operands;
    this.order = order;
    this.complex = operands[0].isComplex();
    this.width = complex ? 2 : 1;
    this.graded = operands[0].group().isGraded();
    StringBuilder found = new StringBuilder();
    for (int operand = 0; operand < operands.length; operand++) {
      String letters = diagram.inputs().get(operand);
      for (int axis = 0; axis < letters.length(); axis++) {
        if (operands[operand].axes().get(axis).isUnit()) {
          found.append(letters.charAt(axis));
        }
      }
    }
    this.units = found.toString();
  }

  /** The result's entries, in a block of the workspace that the caller must release. */
  DoubleBuffer result(String rows, String columns) {
    return owned(arranged(contracted(order.everything()), essential(rows), essential(columns)))
        .memory();
  }

  private String essential(String letters) {
    return units.isEmpty() ? letters : Layouts.without(letters, units);
  }

  private Piece contracted(int subset) {
    if (Integer.bitCount(subset) == 1) {
      return loaded(Integer.numberOfTrailingZeros(subset));
    }
    ContractionOrder.Split split = order.splits(subset).get(0);
    Piece left = contracted(split.left());
    Piece right = contracted(split.right());
    boolean leftIsLarger = left.arrangement().size() > right.arrangement().size();
    Piece large = leftIsLarger ? left : right;
    Piece small = leftIsLarger ? right : left;
    String shared = Layouts.among(large.letters(), small.letters());
    if (shared.equals(large.letters()) && shared.length() == small.letters().length()) {
      return closed(
          large,
          signed(
              arranged(small, large.rows(), large.columns()), Sign.SUMMED_SECOND, large.letters()));
    }
    String inner = large.side(shared).orElseGet(() -> longestLast(shared));
    Piece thin = asMatrix(small, inner);
    Piece wide = asMatrix(large, inner);
    boolean thinFirst = extents.size(thin.letters()) <= extents.size(wide.letters());
    Piece first = thinFirst ? thin : wide;
    Piece second = thinFirst ? wide : thin;
    // A factor that lies transposed turns the summed lines round.
    boolean transposed = first.columns().equals(inner) != second.rows().equals(inner);
    thin = signed(thin, thinFirst != transposed ? Sign.SUMMED : Sign.SUMMED_SECOND, inner);
    return thinFirst ? product(thin, wide, inner) : product(wide, thin, inner);
  }

  /** With a sign from some letters that follow each other. */
  private Piece signed(Piece piece, Sign sign, String letters) {
    if (!graded) {
      return piece;
    }
    Piece own = owned(piece);
    int from = own.letters().indexOf(letters);
    int[] signs = sign.of(own.arrangement(), from, from + letters.length());
    for (int i = 0; i < signs.length * width; i++) {
      own.memory().put(i, own.memory().get(i) * signs[complex ? i / 2 : i]);
    }
    return own;
  }

  private Piece arranged(Piece piece, String rows, String columns) {
    if (piece.rows().equals(rows) && piece.columns().equals(columns)) {
      return piece;
    }
    Arrangement target =
        new Arrangement(
            piece.arrangement().group,
            piece.axes(rows + columns),
            rows.length(),
            piece.arrangement().total);
    DoubleBuffer memory = acquire(target);
    new Repack(
            piece.arrangement(),
            target,
            (rows + columns).chars().map(piece.letters()::indexOf).toArray(),
            complex)
        .copy(piece.memory(), memory);
    release(piece);
    return new Piece(rows, columns, target, memory, false);
  }

  private Piece owned(Piece piece) {
    return piece.borrowed()
        ? new Piece(
            piece.rows(),
            piece.columns(),
            piece.arrangement(),
            acquire(piece.arrangement())
                .put(0, piece.memory(), 0, piece.arrangement().size() * width),
            false)
        : piece;
  }

  private Piece loaded(int operand) {
    String letters = diagram.inputs().get(operand);
    Arrangement own = operands[operand].arrangement();
    String rows = essential(letters.substring(0, own.split));
    Arrangement squeezed =
        essential(letters).equals(letters)
            ? own
            : new Arrangement(
                own.group,
                own.axes.stream().filter(axis -> !axis.isUnit()).toList(),
                rows.length(),
                own.total);
    Storage storage = operands[operand].storage();
    DoubleBuffer memory =
        storage instanceof Storage.Resident resident
            ? resident.block()
            : acquire(own).put(0, storage.values());
    return new Piece(
        rows,
        essential(letters.substring(own.split)),
        squeezed,
        memory,
        storage instanceof Storage.Resident);
  }

  /** The longer side becomes the columns, along which copies run. */
  private Piece asMatrix(Piece piece, String inner) {
    if (piece.rows().equals(inner) || piece.columns().equals(inner)) {
      return piece;
    }
    String free = longestLast(Layouts.without(piece.letters(), inner));
    return extents.size(free) >= extents.size(inner)
        ? arranged(piece, inner, free)
        : arranged(piece, free, inner);
  }

  /** Long indices are spectators for longest, so later copies move them in whole runs. */
  private String longestLast(String letters) {
    String output = diagram.output();
    return Joiner.on("")
        .join(
            Lists.charactersOf(letters).stream()
                .sorted(
                    Comparator.<Character>comparingInt(letter -> Math.min(extents.of(letter), LONG))
                        .thenComparingInt(
                            letter -> extents.of(letter) < LONG ? 0 : output.indexOf(letter)))
                .toList());
  }

  private Piece product(Piece first, Piece second, String inner) {
    String rows = Layouts.without(first.letters(), inner);
    String columns = Layouts.without(second.letters(), inner);

    Group group = first.arrangement().group.with(second.arrangement().group);
    Arrangement result =
        new Arrangement(
            group,
            ImmutableList.copyOf(Iterables.concat(first.axes(rows), second.axes(columns))),
            rows.length(),
            group.plus(first.arrangement().total, second.arrangement().total));
    DoubleBuffer memory = acquire(result);
    for (int sector = 0; sector < result.rows.sectorCount(); sector++) {
      if (result.width(sector) > 0) {
        Batch.Side target =
            new Batch.Side(
                memory,
                result.rows.sizeOf(sector),
                result.width(sector),
                false,
                result.width(sector),
                new int[] {result.start(sector) * width});
        Batch.Side left = matrix(first, rows, result.rows.chargeOf(sector), true);
        Batch.Side right =
            matrix(second, columns, result.columns.chargeOf(result.partner(sector)), false);
        if (left == null || right == null) {
          clear(memory, result.start(sector), result.start(sector + 1));
        } else {
          machine.multiply(new Batch(complex, left, right, target));
        }
      }
    }
    release(first);
    release(second);
    return new Piece(rows, columns, result, memory, false);
  }

  /** The block whose free indices have a charge, with those as its rows or as its columns. */
  private Batch.@Nullable Side matrix(Piece piece, String free, long charge, boolean asRows) {
    Arrangement own = piece.arrangement();
    boolean inRows = piece.rows().equals(free);
    int sector = own.rows.find(inRows ? charge : own.group.minus(own.total, charge));
    if (sector < 0 || own.width(sector) == 0) {
      return null;
    }
    int height = own.rows.sizeOf(sector);
    int length = own.width(sector);
    boolean transposed = inRows != asRows;
    return new Batch.Side(
        piece.memory(),
        transposed ? length : height,
        transposed ? height : length,
        transposed,
        length,
        new int[] {own.start(sector) * width});
  }

  /** Two pieces with all indices in common and in one order store matching entries side by side. */
  private Piece closed(Piece first, Piece second) {
    Group group = first.arrangement().group.with(second.arrangement().group);
    Arrangement result =
        new Arrangement(
            group, List.of(), 0, group.plus(first.arrangement().total, second.arrangement().total));
    DoubleBuffer memory = acquire(result);
    int size = first.arrangement().size();
    clear(memory, 0, result.size());
    if (result.size() > 0 && size > 0) {
      int[] start = {0};
      machine.multiply(
          new Batch(
              complex,
              new Batch.Side(first.memory(), 1, size, false, size, start),
              new Batch.Side(second.memory(), size, 1, true, size, start),
              new Batch.Side(memory, 1, 1, false, 1, start)));
    }
    release(first);
    release(second);
    return new Piece("", "", result, memory, false);
  }

  private void clear(DoubleBuffer memory, int from, int to) {
    for (int i = from * width; i < to * width; i++) {
      memory.put(i, 0);
    }
  }

  private DoubleBuffer acquire(Arrangement arrangement) {
    return machine
        .workspace()
        .acquire(Shapes.doubles(new int[] {Math.max(1, arrangement.size())}, complex));
  }

  private void release(Piece piece) {
    if (!piece.borrowed()) {
      machine.workspace().release(piece.memory());
    }
  }
}
