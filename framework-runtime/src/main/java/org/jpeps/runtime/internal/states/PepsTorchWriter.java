package org.jpeps.runtime.internal.states;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Workers;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Backend;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.runtime.internal.io.Json;

/** Writes a state as peps-torch reads it. */
public final class PepsTorchWriter {
  private record Place(int x, int y, String siteId) {}

  private record Site(
      String siteId, String dtype, List<Integer> dims, int numEntries, List<String> entries) {}

  private PepsTorchWriter() {}

  public static String render(Ipeps given) {
    Ipeps state;
    try (Workers workers = new Workers(1)) {
      state =
          Conservation.convert(
              given, Optional.empty(), new TensorAlgebra(Backend.pureJava(), workers));
    }
    if (state.ancilla() != 1) {
      throw new BadInputException(
          "this is a thermal state, and peps-torch's format has no place for its ancilla");
    }
    // One tensor whose neighbours are rotated by π about y is how peps-torch holds Néel order.
    boolean neel =
        state.cell().size() == 1
            && state.spiral().equals(Optional.of(new Spiral(1, 1, Spiral.Axis.Y)));
    if (state.spiral().isPresent() && !neel) {
      throw new BadInputException(
          "this state is written in the frame of a spiral, which peps-torch's format has no place for. Measure it with evolution.steps = 0 on a cell that holds it, and export that");
    }
    UnitCell cell = state.cell();
    Map<String, Object> root = new LinkedHashMap<>();
    List<List<String>> pattern = Tilings.unambiguous(cell.rows());
    root.put("lX", pattern.get(0).size());
    root.put("lY", pattern.size());
    root.put("pattern", pattern);
    root.put("siteIds", cell.sites().stream().map(cell::label).toList());
    root.put(
        "map",
        cell.sites().stream()
            .map(site -> new Place(cell.x(site), cell.y(site), cell.label(site)))
            .toList());
    root.put(
        "sites",
        cell.sites().stream()
            .map(site -> site(cell.label(site), state.tensor(site), state.isComplex()))
            .toList());
    return Json.write(root);
  }

  private static Site site(String id, Tensor tensor, boolean complex) {
    List<Integer> dims = Ints.asList(tensor.shape());
    List<List<Integer>> ranges =
        dims.stream().map(n -> IntStream.range(0, n).boxed().toList()).toList();
    List<String> entries = new ArrayList<>();
    for (List<Integer> index : Lists.cartesianProduct(ranges)) {
      Complex value = tensor.get(Ints.toArray(index));
      entries.add(
          Joiner.on(' ').join(index) + " " + value.re() + (complex ? " " + value.im() : ""));
    }
    return new Site(id, complex ? "complex128" : "float64", dims, entries.size(), entries);
  }
}
