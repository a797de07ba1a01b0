package org.jpeps.api.internal.blocks;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.nio.DoubleBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jpeps.api.internal.dense.Batch;
import org.jpeps.api.internal.dense.ContractionOrder;
import org.jpeps.api.internal.dense.Diagram;
import org.jpeps.api.internal.dense.Entries;
import org.jpeps.api.internal.dense.Extents;
import org.jpeps.api.internal.dense.Layouts;
import org.jpeps.api.internal.dense.Machine;
import org.jpeps.api.internal.dense.Shapes;
import org.jpeps.api.internal.dense.Storage;
import org.jspecify.annotations.Nullable;

/** Contracts block arrays two at a time, with one matrix product for each charge that is summed. */
public final class BlockContractions {
  /** The dimension from which an index counts as long. */
  private static final int LONG = 16;

  private final Machine machine;
  private final Map<Problem, ContractionOrder> orders = new ConcurrentHashMap<>();

  private record Problem(String diagram, Extents extents) {}

  /**
   * An operand or an intermediate in the workspace, without its indices of dimension 1.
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

  public BlockContractions(Machine machine) {
    this.machine = machine;
  }

  /** The result in the workspace, from operands of one number type. */
  public Entries contract(Diagram diagram, BlockArray[] operands) {
    Extents extents = diagram.extents(operands);
    Map<Character, Axis> axes = checkedAxes(diagram, operands);
    ContractionOrder order =
        orders.computeIfAbsent(
            new Problem(diagram.text(), extents.coarse()),
            problem ->
                new ContractionOrder(
                    Lists.transform(diagram.inputs(), extents::squeezed), problem.extents()));
    Run run = new Run(diagram, extents, operands, order);
    Piece whole = run.contracted(order.everything());
    List<Axis> fused =
        diagram.groups().stream()
            .map(group -> Axis.fused(Lists.transform(Lists.charactersOf(group), axes::get)))
            .toList();
    Arrangement result =
        Arrangement.of(whole.arrangement().group, fused, whole.arrangement().total);
    String rows = extents.squeezed(String.join("", diagram.groups().subList(0, result.split)));
    Piece last =
        run.owned(
            run.arranged(whole, rows, Layouts.without(extents.squeezed(diagram.output()), rows)));
    return new BlockArray(
        result, run.complex, new Storage.Resident(last.memory(), result.size() * run.width));
  }

  private static Map<Character, Axis> checkedAxes(Diagram diagram, BlockArray[] operands) {
    Map<Character, Axis> axes = new HashMap<>();
    for (int operand = 0; operand < operands.length; operand++) {
      String letters = diagram.inputs().get(operand);
      for (int at = 0; at < letters.length(); at++) {
        Axis axis = operands[operand].axes().get(at);
        Axis other = axes.put(letters.charAt(at), axis);
        if (other != null && !other.dual().equals(axis)) {
          throw new IllegalArgumentException(
              "in '%s', index %s joins the charges %s to %s. They must be opposite, value by value"
                  .formatted(diagram.text(), letters.charAt(at), other, axis));
        }
      }
    }
    return axes;
  }

  /** One contraction. */
  private final class Run {
    private final Diagram diagram;
    private final Extents extents;
    private final BlockArray[] operands;
    private final ContractionOrder order;
    private final boolean complex;
    private final int width;

    Run(Diagram diagram, Extents extents, BlockArray[] operands, ContractionOrder order) {
      this.diagram = diagram;
      this.extents = extents;
      this.operands = operands;
      this.order = order;
      this.complex = operands[0].isComplex();
      this.width = complex ? 2 : 1;
    }

    Piece contracted(int subset) {
      if (Integer.bitCount(subset) == 1) {
        return loaded(Integer.numberOfTrailingZeros(subset));
      }
      ContractionOrder.Split split = order.splits(subset).get(0);
      Piece left = contracted(split.left());
      Piece right = contracted(split.right());
      boolean leftIsLarger = left.arrangement().size() > right.arrangement().size();
      Piece large = leftIsLarger ? left : right;
      Piece small = leftIsLarger ? right : left;
      if (order.open(subset).isEmpty()) {
        return closed(large, arranged(small, large.rows(), large.columns()));
      }
      String inner =
          large
              .side(split.inner())
              .orElseGet(() -> longestLast(Layouts.among(large.letters(), split.inner())));
      return product(asMatrix(small, inner), asMatrix(large, inner), inner);
    }

    Piece arranged(Piece piece, String rows, String columns) {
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

    Piece owned(Piece piece) {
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
      String rows = extents.squeezed(letters.substring(0, own.split));
      Arrangement squeezed =
          extents.squeezed(letters).equals(letters)
              ? own
              : new Arrangement(
                  own.group,
                  own.axes.stream().filter(axis -> axis.dimension() > 1).toList(),
                  rows.length(),
                  own.total);
      Storage storage = operands[operand].storage();
      DoubleBuffer memory =
          storage instanceof Storage.Resident resident
              ? resident.block()
              : acquire(own).put(0, storage.values());
      return new Piece(
          rows,
          extents.squeezed(letters.substring(own.split)),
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
                      Comparator.<Character>comparingInt(
                              letter -> Math.min(extents.of(letter), LONG))
                          .thenComparingInt(
                              letter -> extents.of(letter) < LONG ? 0 : output.indexOf(letter)))
                  .toList());
    }

    private Piece product(Piece first, Piece second, String inner) {
      String rows = Layouts.without(first.letters(), inner);
      String columns = Layouts.without(second.letters(), inner);
      if (extents.size(rows) > extents.size(columns)) {
        return product(second, first, inner);
      }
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

    /**
     * Two pieces with all indices in common and in one order store matching entries side by side.
     */
    private Piece closed(Piece first, Piece second) {
      Group group = first.arrangement().group.with(second.arrangement().group);
      Arrangement result =
          new Arrangement(
              group,
              List.of(),
              0,
              group.plus(first.arrangement().total, second.arrangement().total));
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
}
