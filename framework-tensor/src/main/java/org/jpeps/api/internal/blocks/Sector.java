package org.jpeps.api.internal.blocks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.internal.dense.DenseArray;
import org.jpeps.api.internal.dense.Storage;

/**
 * One of the dense matrices that a block matrix consists of.
 *
 * @param charge that of its rows
 */
public record Sector(long charge, DenseArray matrix) {
  /** Those of a block matrix that have any entries. */
  public static List<Sector> of(BlockArray blocks) {
    Arrangement own = blocks.arrangement();
    double[] values = blocks.storage().values();
    int width = blocks.isComplex() ? 2 : 1;
    return IntStream.range(0, own.rows.sectorCount())
        .filter(sector -> own.width(sector) > 0)
        .mapToObj(
            sector ->
                new Sector(
                    own.rows.chargeOf(sector),
                    new DenseArray(
                        new int[] {own.rows.sizeOf(sector), own.width(sector)},
                        blocks.isComplex(),
                        Arrays.copyOfRange(
                            values, width * own.start(sector), width * own.start(sector + 1)))))
        .toList();
  }

  /** The block matrix of some sectors of one number type, and zeros in the others. */
  public static BlockArray assembled(
      Group group, Axis rows, Axis columns, long total, List<Sector> sectors, boolean complex) {
    Arrangement own = Arrangement.of(group, List.of(rows, columns), total);
    int width = complex ? 2 : 1;
    double[] values = new double[width * own.size()];
    for (Sector sector : sectors) {
      double[] part = sector.matrix().storage().values();
      System.arraycopy(part, 0, values, width * own.start(rows.find(sector.charge())), part.length);
    }
    return new BlockArray(own, complex, new Storage.Heap(values));
  }

  /** The values of an axis that have a charge. */
  public static int[] valuesOf(Axis axis, long charge) {
    return IntStream.range(0, axis.dimension())
        .filter(value -> axis.chargeAt(value) == charge)
        .toArray();
  }
}
