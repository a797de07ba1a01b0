package org.jpeps.runtime.internal.states;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.google.common.collect.Comparators;
import com.google.common.primitives.Ints;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;

/**
 * Makes peps-torch's abelian tensors dense. Their zeros keep the charges, which a run with a
 * symmetry finds again. Faults are {@link IllegalArgumentException}s.
 */
final class PepsTorchBlocks {
  private static final Comparator<Iterable<Integer>> FALLING =
      Comparators.lexicographical(Comparator.<Integer>reverseOrder());

  private final UnitCell cell;
  private final List<JsonNode> sites;

  /** The dimension of each charge, on each link or, without one, on the physical index. */
  private final Map<Optional<Link>, SortedMap<List<Integer>, Integer>> legs = new HashMap<>();

  private PepsTorchBlocks(UnitCell cell, List<JsonNode> sites) {
    this.cell = cell;
    this.sites = sites;
  }

  static boolean areIn(JsonNode root) {
    return root.path("sites")
        .valueStream()
        .anyMatch(site -> site.path("format").asText().equalsIgnoreCase("abelian"));
  }

  /**
   * The tensors of a cell, from the node of each. A link's sectors are gathered from both its ends.
   */
  static List<Tensor> read(UnitCell cell, List<JsonNode> sites) {
    PepsTorchBlocks reader = new PepsTorchBlocks(cell, sites);
    cell.sites().forEach(reader::gather);
    PepsTorchTensors.checkSizes(cell.sites().stream().map(reader::shape).toList());
    return cell.sites().stream().map(reader::dense).toList();
  }

  private void gather(int site) {
    checkArgument(!sites.get(site).path("blocks").isEmpty(), "an abelian tensor has no blocks");
    for (JsonNode block : sites.get(site).path("blocks")) {
      int[] shape = PepsTorchTensors.shape(block);
      for (int axis = 0; axis < shape.length; axis++) {
        Integer earlier = leg(site, axis).put(charge(site, block, axis), shape[axis]);
        checkArgument(
            earlier == null || earlier == shape[axis],
            "its blocks disagree on the dimension of a sector");
      }
    }
  }

  private int[] shape(int site) {
    return IntStream.range(0, 5).map(axis -> size(leg(site, axis))).toArray();
  }

  private Tensor dense(int site) {
    int[] shape = shape(site);
    Tensor sum = Tensor.zeros(shape);
    for (JsonNode block : sites.get(site).path("blocks")) {
      Tensor placed = PepsTorchTensors.tensor(block, MissingNode.getInstance());
      for (int axis = 0; axis < shape.length; axis++) {
        int[] before = placed.shape();
        before[axis] = size(leg(site, axis).headMap(charge(site, block, axis)));
        placed =
            (before[axis] == 0 ? placed : Tensor.zeros(before).concat(axis, placed))
                .padded(axis, shape[axis]);
      }
      sum = sum.plus(placed);
    }
    checkArgument(sum.isFinite() && sum.norm() > 0, "an abelian tensor is zero or not finite");
    return sum;
  }

  /** The highest charge comes first, as the highest Sz does. */
  private SortedMap<List<Integer>, Integer> leg(int site, int axis) {
    return legs.computeIfAbsent(
        Stream.of(Direction.values())
            .filter(side -> side.axis() == axis)
            .map(side -> cell.link(site, side))
            .findFirst(),
        any -> new TreeMap<>(FALLING));
  }

  /** The two ends of a link have opposite signatures, and so equal labels. */
  private List<Integer> charge(int site, JsonNode block, int axis) {
    int count = JsonValues.whole(sites.get(site).path("nsym"), "nsym");
    List<Integer> all =
        block
            .path("charges")
            .valueStream()
            .flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
            .map(value -> JsonValues.whole(value, "charges"))
            .toList();
    checkArgument(
        count >= 0 && all.size() == 5L * count,
        "a block has %s charges, not nsym for each of five legs",
        all.size());
    return all.subList(axis * count, (axis + 1) * count);
  }

  private static int size(Map<List<Integer>, Integer> sectors) {
    return Ints.saturatedCast(sectors.values().stream().mapToLong(Integer::longValue).sum());
  }
}
