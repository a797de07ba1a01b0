package org.jpeps.api.environment;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.Workers;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** Contracts a patch of up to 3×3 tensors exactly, column by column, from both ends. */
record PatchContraction(TensorAlgebra algebra, Workers workers) {
  /** A column's diagram, by its height: the end, the north edge, kets and bras, the south edge. */
  private static final ImmutableList<String> PAST =
      ImmutableList.of(
          "naeEb, btTo, pxteuh, PxTEUH, iuUa -> (npP)ihHo",
          "nafFeEb, btTo, pxteuh, PxTEUH, qyufvj, QyUFVJ, ivVa -> (npPqQ)ijJhHo",
          "nagGfFeEb, btTo, pxteuh, PxTEUH, qyufvj, QyUFVJ, rzvgwk, RzVGWK, iwWa -> (npPqQrR)ikKjJhHo");

  private static final ImmutableList<String> CLOSED =
      ImmutableList.of(
          "maeEb, nbeEa -> mn", "mafFeEb, nbeEfFa -> mn", "magGfFeEb, nbeEfFgGa -> mn");

  /**
   * One end of the patch.
   *
   * @param tensor with the indices (open, south, ket, bra, …, north)
   * @param opened the sites whose ket and bra make up the open index, by tensor
   */
  private record End(Tensor tensor, List<List<Offset>> opened) {}

  /** A patch around a group, whose first tensor lies at {@code corner} from the group's. */
  private record View(Ipeps state, SiteGroup group, Offset corner, Direction heading, int height) {
    Offset at(int x, int y) {
      return new Offset(
          corner.dx() + x * heading.dx() + y * heading.right().dx(),
          corner.dy() + x * heading.dy() + y * heading.right().dy());
    }

    List<Offset> sitesIn(int x, int y) {
      return group.offsets().stream().filter(offset -> offset.tensor().equals(at(x, y))).toList();
    }

    int sitesInColumn(int x) {
      return IntStream.range(0, height).map(y -> sitesIn(x, y).size()).sum();
    }
  }

  /**
   * The unnormalised density matrix. For h rows it costs χ³D^(2h+2) + χ²D^(2h+4), times the open
   * indices.
   */
  Tensor density(Environment environment, SiteGroup group) {
    Ipeps state = environment.state();
    Direction heading = group.width() >= group.height() ? Direction.EAST : Direction.SOUTH;
    int width = Math.max(group.width(), group.height());
    int height = Math.min(group.width(), group.height());
    int westmost = group.offsets().stream().mapToInt(Offset::dx).min().orElseThrow();
    Offset corner =
        new Offset(
            heading == Direction.EAST ? westmost : westmost + height - 1,
            Collections.min(group.offsets()).dy());
    View west = new View(state, group, corner, heading, height);
    View east = new View(state, group, west.at(width - 1, height - 1), heading.opposite(), height);
    Frame frame =
        environment.frame(new Patch(group.siteAt(state.cell(), corner), heading, width, height));
    // A middle column goes to the end that has less open.
    int columns = west.sitesInColumn(0) <= east.sitesInColumn(0) ? width - 1 : 1;
    List<End> ends =
        workers.map(
            List.of(true, false),
            first ->
                first
                    ? end(west, frame, 0, columns)
                    : end(east, frame, width + height, width - columns));
    return inGroupOrder(
        algebra.contract(CLOSED.get(height - 1), ends.get(0).tensor(), ends.get(1).tensor()),
        ends.stream().flatMap(end -> end.opened().stream()).toList(),
        group);
  }

  /**
   * Carries an end past a column of kets (open, traced, north, west, south, east); with two rows:
   *
   * <pre>
   *   ┌─ b ─ N ─ o
   *   │     t T
   *   ├─eE─ A,A* ─ h H
   * n ┤     u U
   *   ├─fF─ B,B* ─ j J
   *   │     v V
   *   └─ a ─ S ─ i
   * </pre>
   */
  Tensor past(Tensor end, Tensor north, Tensor south, List<Tensor> kets) {
    List<Tensor> operands = new ArrayList<>(List.of(end, north));
    kets.forEach(ket -> Collections.addAll(operands, ket, ket.conj()));
    operands.add(south);
    return algebra.contract(PAST.get(kets.size() - 1), operands.toArray(Tensor[]::new));
  }

  private End end(View view, Frame frame, int north, int columns) {
    Tensor end = frame.edge(north - view.height());
    List<Leg> legs = Lists.newArrayList(Leg.plain(1), end.leg(0), end.leg(1), end.leg(2));
    end = end.fused(3, 1);
    for (int place = north - view.height() + 1; place < north; place++) {
      Tensor edge = frame.edge(place);
      end = algebra.contract("ab, blLc -> (alL)c", end, edge);
      Collections.addAll(legs, edge.leg(1), edge.leg(2));
    }
    end = end.split(0, legs);

    List<List<Offset>> opened = new ArrayList<>();
    for (int x = 0; x < columns; x++) {
      List<Tensor> kets = new ArrayList<>();
      for (int y = 0; y < view.height(); y++) {
        opened.add(view.sitesIn(x, y));
        kets.add(ket(view, x, y));
      }
      end = past(end, frame.edge(north + x), frame.edge(north - view.height() - 1 - x), kets);
    }
    return new End(end, opened);
  }

  /** The tensor, rotated, with the group's sites in it as its open index. */
  private static Tensor ket(View view, int x, int y) {
    Tensor tensor =
        view.state()
            .tensor(view.group().siteAt(view.state().cell(), view.at(x, y)), view.heading());
    int dimension = view.group().dimension();
    List<Integer> order = new ArrayList<>(Lists.transform(view.sitesIn(x, y), Offset::place));
    int open = order.size();
    int places = order.stream().mapToInt(place -> place + 1).max().orElse(0);
    List<Leg> first = new ArrayList<>(List.of(tensor.leg(0)));
    for (int place = 0; place < places; place++) {
      first.addAll(first.remove(place).split(dimension));
    }
    IntStream.rangeClosed(0, places + 4).filter(axis -> !order.contains(axis)).forEach(order::add);
    return tensor
        .split(0, first)
        .permute(Ints.toArray(order))
        .fused(open, places + 1 - open, 1, 1, 1, 1);
  }

  private static Tensor inGroupOrder(Tensor entries, List<List<Offset>> opened, SiteGroup group) {
    int count = group.offsets().size();
    int[] order = new int[2 * count];
    int axis = 0;
    for (List<Offset> sites : opened) {
      for (int bra = 0; bra < 2; bra++) {
        for (Offset site : sites) {
          order[bra * count + group.offsets().indexOf(site)] = axis++;
        }
      }
    }
    int[] shape = new int[2 * count];
    Arrays.fill(shape, group.dimension());
    return entries.reshape(shape).permute(order).reshape(IntMath.pow(group.dimension(), count), -1);
  }
}
