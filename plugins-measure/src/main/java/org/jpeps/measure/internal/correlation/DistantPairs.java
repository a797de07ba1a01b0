package org.jpeps.measure.internal.correlation;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jpeps.api.environment.CornerNetwork;
import org.jpeps.api.environment.CornerNetwork.Piece;
import org.jpeps.api.environment.CornerNetwork.Renewal;
import org.jpeps.api.environment.CornerNetwork.Role;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Offset;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Two operators at any offset, by CTMRG moves with the projectors of the fixed point. An edge
 * absorbs the first operator and moves along the offset's longer axis. A corner then absorbs that
 * edge, and moves along the other axis to the second operator.
 *
 * <pre>
 *   A ─→ T ─→ T
 *             ↓
 *             C
 *             ↓
 *               B
 * </pre>
 *
 * A move costs χ³D⁴ + χ²D⁶d for each term of the operator's Schmidt decomposition.
 */
public record DistantPairs(
    CornerNetwork network, Hamiltonian hamiltonian, Densities densities, TensorAlgebra algebra) {
  /** The sides of a site, clockwise, as {@link #closed} takes them. */
  private static final List<Direction> SIDES =
      List.of(Direction.NORTH, Direction.EAST, Direction.SOUTH, Direction.WEST);

  /** A piece with the first operator, whose link is its first index, and the same without. */
  private record Carried(Piece piece, Tensor marked, Tensor plain) {}

  /** The expectation value of an operator on two sites of different tensors. */
  public Complex expectation(PlacedTerm term) {
    List<Offset> ends = Lists.transform(term.group().offsets(), Offset::tensor);
    List<Tensor> factors =
        hamiltonian
            .conservation()
            .map(own -> term.on(own.site()))
            .orElse(term)
            .factors(ends, hamiltonian.lattice().sitesPerTensor(), algebra);
    Offset step = ends.get(1);
    List<Direction> alongX =
        Collections.nCopies(Math.abs(step.dx()), step.dx() > 0 ? Direction.EAST : Direction.WEST);
    List<Direction> alongY =
        Collections.nCopies(Math.abs(step.dy()), step.dy() > 0 ? Direction.SOUTH : Direction.NORTH);
    List<Direction> path =
        ImmutableList.copyOf(
            alongX.size() >= alongY.size()
                ? Iterables.concat(alongX, alongY)
                : Iterables.concat(alongY, alongX));
    Piece first = new Piece(Role.KET, term.group().site(), path.get(0));
    Tensor ket = network.get(first);
    Carried carried =
        new Carried(
            first, densities.acted(ket, factors.get(0).permute(3, 0, 1, 2).fused(1, 2, 1)), ket);
    for (Direction heading : path) {
      carried = moved(carried, heading);
    }
    Tensor last = network.state().tensor(carried.piece().site());
    return closed(
            carried.piece(), carried.marked(), densities.acted(last, factors.get(1).fused(1, 1, 2)))
        .times(closed(carried.piece(), carried.plain(), last).inverse());
  }

  private Carried moved(Carried carried, Direction heading) {
    Renewal renewal =
        network.renewals().stream()
            .filter(each -> each.heading() == heading && each.pieces().contains(carried.piece()))
            .findFirst()
            .orElseThrow();
    int place = renewal.pieces().indexOf(carried.piece());
    Tensor[] operands = renewal.pieces().stream().map(network::get).toArray(Tensor[]::new);
    operands[place] = carried.plain();
    Tensor plain = algebra.contract(renewal.diagram(), operands);
    operands[place] = carried.marked();
    Tensor marked =
        algebra.contract(linked(renewal.diagram(), place).replace("-> ", "-> z"), operands);
    return new Carried(renewal.result(), marked.times(1 / plain.norm()), plain.normalized());
  }

  /** The ring around a site, with one piece replaced. That and the ket may have a link. */
  private Complex closed(Piece replaced, Tensor by, Tensor ket) {
    List<Piece> ring =
        SIDES.stream()
            .flatMap(
                side ->
                    Stream.of(
                        new Piece(Role.CORNER, replaced.site(), side),
                        new Piece(Role.EDGE, replaced.site(), side)))
            .toList();
    List<Tensor> operands =
        new ArrayList<>(
            Lists.transform(ring, piece -> piece.equals(replaced) ? by : network.get(piece)));
    Collections.addAll(operands, ket, network.state().tensor(replaced.site()).conj());
    String diagram = "ab, buUc, ce, erRf, fg, gdDh, hi, ilLa, suldr, sULDR ->";
    return algebra
        .contract(
            ket.rank() > 5 ? linked(linked(diagram, ring.indexOf(replaced)), ring.size()) : diagram,
            operands.toArray(Tensor[]::new))
        .get();
  }

  /** With z as the first index of one operand. */
  private static String linked(String diagram, int operand) {
    List<String> operands = new ArrayList<>(Splitter.on(", ").splitToList(diagram));
    operands.set(operand, "z" + operands.get(operand));
    return String.join(", ", operands);
  }
}
