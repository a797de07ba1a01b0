package org.jpeps.api.tensor;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jpeps.api.NumericalException;
import org.jpeps.api.internal.blocks.Axis;
import org.jpeps.api.internal.blocks.BlockArray;
import org.jpeps.api.internal.blocks.Group;
import org.jpeps.api.internal.blocks.Sector;

/**
 * Decomposes a matrix with charges sector by sector, and merges the values into one falling list.
 */
final class BySector {
  private final Group group;
  private final Axis rows;
  private final Axis columns;
  private final long total;
  private final boolean complex;
  private final List<Sector> sectors;

  /** One value of the index between two factors, which lies in a sector. */
  private record Inner(int sector, double order) {}

  /** A matrix that allows no entry at all is taken for the zero matrix of a charge that does. */
  BySector(Tensor matrix) {
    BlockArray given = (BlockArray) matrix.entries();
    BlockArray blocks = given.size() > 0 ? given.asOperator() : withEntries(given);
    this.group = blocks.group();
    this.rows = blocks.axes().get(0);
    this.columns = blocks.axes().get(1);
    this.total = blocks.total();
    this.complex = blocks.isComplex();
    this.sectors = Sector.of(blocks);
  }

  private static BlockArray withEntries(BlockArray empty) {
    Axis both = Axis.fused(empty.axes());
    return IntStream.range(0, both.sectorCount())
        .mapToLong(both::chargeOf)
        .filter(charge -> empty.group().even(charge) == charge)
        .mapToObj(charge -> BlockArray.zeros(empty.group(), empty.axes(), charge))
        .findFirst()
        .orElseThrow(
            () -> new NumericalException(empty + " can only be zero, and has no decomposition"));
  }

  Svd svd(Function<Tensor, Svd> dense) {
    List<Svd> parts = each(dense);
    List<Inner> inner = falling(Lists.transform(parts, Svd::values));
    return new Svd(
        left(inner, Lists.transform(parts, Svd::u)),
        values(inner),
        right(inner, Lists.transform(parts, Svd::vh)));
  }

  Eigh eigh(Function<Tensor, Eigh> dense) {
    List<Eigh> parts = each(dense);
    List<Inner> inner = falling(Lists.transform(parts, Eigh::values));
    return new Eigh(values(inner), left(inner, Lists.transform(parts, Eigh::vectors)));
  }

  Spectrum eighValues(Function<Tensor, Spectrum> dense) {
    return values(falling(each(dense)));
  }

  /** Q's columns stand in the order of those that they come from, as they do in a dense matrix. */
  Qr qr(Function<Tensor, Qr> dense) {
    List<Qr> parts = each(dense);
    List<Inner> inner = new ArrayList<>();
    for (int sector = 0; sector < parts.size(); sector++) {
      int[] own = Sector.valuesOf(columns, group.minus(total, sectors.get(sector).charge()));
      for (int i = 0; i < parts.get(sector).q().dimension(1); i++) {
        inner.add(new Inner(sector, own[i]));
      }
    }
    inner.sort(Comparator.comparingDouble(Inner::order));
    return new Qr(
        left(inner, Lists.transform(parts, Qr::q)), right(inner, Lists.transform(parts, Qr::r)));
  }

  /** The solution for right-hand sides of this matrix's number type. */
  Tensor solve(Tensor targets, BinaryOperator<Tensor> dense) {
    BlockArray given = ((BlockArray) targets.entries()).asOperator();
    checkArgument(
        total == 0 && rows.equals(columns.dual()) && rows.equals(given.axes().get(0)),
        "the charges of a linear system on %s do not fit %s",
        rows,
        targets);
    Map<Long, Sector> byCharge = Maps.uniqueIndex(sectors, Sector::charge);
    List<Sector> solved =
        Sector.of(given).stream()
            .map(
                part ->
                    new Sector(
                        part.charge(),
                        dense
                            .apply(
                                new Tensor(requireNonNull(byCharge.get(part.charge())).matrix()),
                                new Tensor(part.matrix()))
                            .entries()
                            .dense()))
            .toList();
    return new Tensor(
        Sector.assembled(group, rows, given.axes().get(1), given.total(), solved, complex)
            .asOperator());
  }

  private <T> List<T> each(Function<Tensor, T> dense) {
    return sectors.stream().map(sector -> dense.apply(new Tensor(sector.matrix()))).toList();
  }

  /** Ties stay in the order of their sectors. */
  private static List<Inner> falling(List<Spectrum> values) {
    List<Inner> inner = new ArrayList<>();
    for (int sector = 0; sector < values.size(); sector++) {
      for (double value : values.get(sector).toArray()) {
        inner.add(new Inner(sector, value));
      }
    }
    inner.sort(Comparator.comparingDouble(Inner::order).reversed());
    return inner;
  }

  private static Spectrum values(List<Inner> inner) {
    return Spectrum.of(inner.stream().mapToDouble(Inner::order).toArray());
  }

  private Axis axis(List<Inner> inner) {
    return Axis.of(
        group, inner.stream().mapToLong(value -> sectors.get(value.sector()).charge()).toArray());
  }

  private Tensor left(List<Inner> inner, List<Tensor> factors) {
    return new Tensor(
        Sector.assembled(
            group, rows, axis(inner).dual(), first(inner), filled(factors, 0), complex));
  }

  private Tensor right(List<Inner> inner, List<Tensor> factors) {
    return new Tensor(
        Sector.assembled(
                group,
                axis(inner),
                columns,
                group.minus(total, first(inner)),
                filled(factors, first(inner)),
                complex)
            .asOperator());
  }

  /** The charge that the inner index counts from. */
  private long first(List<Inner> inner) {
    return group.even(sectors.get(inner.get(0).sector()).charge());
  }

  private List<Sector> filled(List<Tensor> factors, long origin) {
    return Streams.zip(
            sectors.stream(),
            factors.stream(),
            (sector, factor) ->
                new Sector(
                    group.minus(sector.charge(), origin),
                    (complex ? factor.toComplex() : factor).entries().dense()))
        .toList();
  }
}
