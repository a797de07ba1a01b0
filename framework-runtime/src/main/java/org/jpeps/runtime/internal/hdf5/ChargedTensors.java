package org.jpeps.runtime.internal.hdf5;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.runtime.internal.io.Json;
import org.jspecify.annotations.Nullable;

/**
 * Tensors with charges in an archive. One called {@code a} is the vector of its allowed entries,
 * with {@code a/total} and, for each index k, the matrix {@code a/charges/k}; with fermions also
 * {@code a/lines/k}.
 */
public final class ChargedTensors {
  private static final String SYMMETRY = "symmetry";
  private static final String BASIS = "basis";
  private static final String TOTAL = "/total";
  private static final String CHARGES = "/charges/";
  private static final String LINES = "/lines/";

  /**
   * The attribute {@code symmetry}; {@code site} has the charges of each state of a physical site.
   */
  private record Description(List<String> names, List<Integer> moduli, List<List<Integer>> site) {}

  private ChargedTensors() {}

  static void describe(Conservation conservation, TensorArchive archive) {
    archive
        .texts()
        .put(
            SYMMETRY,
            Json.writeCompact(
                new Description(
                    conservation.names(),
                    conservation.moduli(),
                    Lists.transform(conservation.site().charges(), Charge::values))));
    archive.tensors().put(BASIS, conservation.basis());
  }

  static Optional<Conservation> conservation(TensorArchive archive) throws IOException {
    if (!archive.texts().containsKey(SYMMETRY)) {
      return Optional.empty();
    }
    Description read = Json.read(archive.texts().getOrDefault(SYMMETRY, ""), Description.class);
    return Optional.of(
        new Conservation(
            read.names(),
            read.moduli(),
            Leg.of(Lists.transform(read.site(), values -> Charge.of(read.moduli(), values))),
            stored(archive, BASIS)));
  }

  public static void put(TensorArchive archive, String name, Tensor tensor) {
    archive.tensors().put(name, tensor.hasCharges() ? Blocks.entries(tensor) : tensor);
    if (tensor.hasCharges()) {
      Charge zero = tensor.charge().minus(tensor.charge());
      archive.tensors().put(name + TOTAL, table(List.of(tensor.charge())).reshape(-1));
      for (int axis = 0; axis < tensor.rank(); axis++) {
        archive
            .tensors()
            .put(
                name + CHARGES + axis,
                table(Lists.transform(tensor.leg(axis).charges(), zero::plus)));
        if (tensor.leg(axis).isGraded()) {
          archive
              .tensors()
              .put(
                  name + LINES + axis,
                  Tensor.real(
                      tensor.leg(axis).lines().stream()
                          .flatMapToDouble(lines -> DoubleStream.of(lines.in(), lines.out()))
                          .toArray(),
                      tensor.dimension(axis),
                      2));
        }
      }
    }
  }

  static Tensor get(TensorArchive archive, String name) throws IOException {
    if (!archive.tensors().containsKey(name + TOTAL)) {
      return stored(archive, name);
    }
    List<Integer> moduli =
        conservation(archive)
            .orElseThrow(() -> new IllegalArgumentException("its symmetry is missing"))
            .moduli();
    List<Leg> legs =
        IntStream.iterate(
                0, axis -> archive.tensors().containsKey(name + CHARGES + axis), axis -> axis + 1)
            .mapToObj(
                axis ->
                    withLines(
                        Leg.of(charges(stored(archive, name + CHARGES + axis), moduli)),
                        archive.tensors().get(name + LINES + axis)))
            .toList();
    return Blocks.ofEntries(
        stored(archive, name), legs, charges(stored(archive, name + TOTAL), moduli).get(0));
  }

  /** Whether a name is that of another tensor's charges. */
  static boolean isPart(TensorArchive archive, String name) {
    String owner = name.replaceFirst("(" + TOTAL + "|" + CHARGES + "\\d+|" + LINES + "\\d+)$", "");
    return archive.texts().containsKey(SYMMETRY)
        && !owner.equals(name)
        && archive.tensors().containsKey(owner);
  }

  private static Leg withLines(Leg leg, @Nullable Tensor table) {
    return table == null
        ? leg
        : leg.withLines(
            IntStream.range(0, table.dimension(0))
                .mapToObj(
                    value ->
                        new Leg.Lines(
                            (int) table.get(value, 0).re(), (int) table.get(value, 1).re()))
                .toList());
  }

  private static Tensor stored(TensorArchive archive, String name) {
    Tensor tensor = archive.tensors().get(name);
    checkArgument(tensor != null, "%s is missing", name);
    return tensor;
  }

  private static Tensor table(List<Charge> charges) {
    double[] values =
        charges.stream()
            .flatMap(charge -> charge.values().stream())
            .mapToDouble(Integer::doubleValue)
            .toArray();
    return Tensor.real(values, charges.size(), values.length / charges.size());
  }

  private static List<Charge> charges(Tensor table, List<Integer> moduli) {
    return Lists.transform(
        Lists.partition(
            Arrays.stream(table.toArray()).mapToObj(value -> (int) value).toList(), moduli.size()),
        values -> Charge.of(moduli, values));
  }

  /** All tensors whose names have a prefix, without it. */
  public static Map<String, Tensor> under(TensorArchive archive, String prefix) throws IOException {
    Map<String, Tensor> found = new HashMap<>();
    for (String name : archive.tensors().keySet()) {
      if (name.startsWith(prefix) && !isPart(archive, name)) {
        found.put(name.substring(prefix.length()), get(archive, name));
      }
    }
    return found;
  }
}
