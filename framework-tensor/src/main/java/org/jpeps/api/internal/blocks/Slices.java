package org.jpeps.api.internal.blocks;

import java.nio.DoubleBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jpeps.api.internal.dense.Diagram;
import org.jpeps.api.internal.dense.Machine;
import org.jpeps.api.internal.dense.Shapes;

/**
 * Makes a result from slices of its first index. That index runs slowest, so in each sector a
 * slice's rows follow those of the slice before.
 *
 * @param operand the one that has that index
 */
@SuppressWarnings("ArrayRecordComponent")
record Slices(
    Machine machine, Diagram diagram, BlockArray[] operands, int operand, Arrangement whole) {
  /**
   * The result's entries, in a block of the workspace that the caller must release.
   *
   * @param rows the axes of the result's rows, one for each letter
   * @param contraction gives the entries for operands of which one is sliced
   */
  DoubleBuffer result(int most, List<Axis> rows, Function<BlockArray[], DoubleBuffer> contraction) {
    int width = operands[0].isComplex() ? 2 : 1;
    DoubleBuffer memory =
        machine
            .workspace()
            .acquire(Shapes.doubles(new int[] {Math.max(1, whole.size()), width}, false));
    int dimension = rows.get(0).dimension();
    int count = Math.min(most, dimension);
    int rowsEach = whole.rows.dimension() / dimension;
    int[] rowStarts = whole.rowStarts();
    int[] sectors = whole.rows.sectors();
    machine.inRanges(
        count,
        (first, last) -> {
          for (int slice = first; slice < last; slice++) {
            int from = dimension * slice / count;
            int to = dimension * (slice + 1) / count;
            BlockArray[] some = operands.clone();
            some[operand] =
                operands[operand].sliced(
                    diagram.inputs().get(operand).indexOf(diagram.output().charAt(0)), from, to);
            DoubleBuffer part = contraction.apply(some);
            // The slice's sectors come in order of first appearance, as all do.
            Map<Integer, List<Integer>> bySector =
                IntStream.range(from * rowsEach, to * rowsEach)
                    .boxed()
                    .collect(
                        Collectors.groupingBy(
                            row -> sectors[row], LinkedHashMap::new, Collectors.toList()));
            int read = 0;
            for (Map.Entry<Integer, List<Integer>> sector : bySector.entrySet()) {
              int length = sector.getValue().size() * whole.width(sector.getKey()) * width;
              memory.put(rowStarts[sector.getValue().get(0)] * width, part, read, length);
              read += length;
            }
            machine.workspace().release(part);
          }
        });
    return memory;
  }
}
