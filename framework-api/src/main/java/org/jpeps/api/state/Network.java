package org.jpeps.api.state;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;

/**
 * An infinite square network of two layers, which are joined on each site. ⟨ψ|ψ⟩ is one case.
 *
 * @param cell which site lies where
 * @param sites the tensors of each
 */
public record Network(UnitCell cell, List<Layers> sites) {
  /**
   * The two tensors of one site, each with the indices of a {@link Direction site tensor}.
   *
   * @param ket enters as it is
   * @param bra enters as its conjugate
   */
  public record Layers(Tensor ket, Tensor bra) {
    /** Whether both are one tensor, as in ⟨ψ|ψ⟩. */
    public boolean isNorm() {
      return ket.equals(bra);
    }

    /** A function of both, which is computed once if they are the same. */
    public Layers map(UnaryOperator<Tensor> function) {
      Tensor mapped = function.apply(ket);
      return new Layers(mapped, isNorm() ? mapped : function.apply(bra));
    }
  }

  /** Copies the list. */
  public Network {
    sites = List.copyOf(sites);
  }

  /** ⟨ψ|ψ⟩. */
  public static Network norm(Ipeps state) {
    return overlap(state, state);
  }

  /**
   * ⟨bra|ket⟩. The links of the two may differ in dimension.
   *
   * @throws IllegalArgumentException unless they have one cell, and the same first indices
   */
  public static Network overlap(Ipeps bra, Ipeps ket) {
    checkArgument(
        bra.cell().equals(ket.cell()),
        "a state on %s has no overlap with one on %s; tile both onto one cell",
        bra.cell(),
        ket.cell());
    List<Layers> sites =
        Streams.zip(ket.tensors().stream(), bra.tensors().stream(), Layers::new).toList();
    checkArgument(
        sites.stream().allMatch(site -> site.ket().leg(0).equals(site.bra().leg(0))),
        "the two states differ in their physical indices");
    return new Network(ket.cell(), sites);
  }

  /**
   * A single layer, such as a partition function. Its second layer is the number 1.
   *
   * @param tensors for each site, with the indices north, west, south, east
   * @throws IllegalArgumentException if they do not fit the cell or each other
   */
  public static Network singleLayer(UnitCell cell, List<Tensor> tensors) {
    checkArgument(
        tensors.stream().allMatch(tensor -> tensor.rank() == 4),
        "a tensor of a single layer has four indices");
    Ipeps layer = Ipeps.of(cell, Lists.transform(tensors, tensor -> tensor.fused(0, 1, 1, 1, 1)));
    Tensor one =
        Blocks.part(
            Tensor.identity(1).reshape(1, 1, 1, 1, 1),
            Collections.nCopies(5, Leg.plain(1)),
            layer.tensor(0).charge().minus(layer.tensor(0).charge()));
    return new Network(cell, Lists.transform(layer.tensors(), tensor -> new Layers(tensor, one)));
  }

  /** One site's tensors, rotated so that the heading is east. */
  public Layers site(int site, Direction heading) {
    return sites.get(site).map(heading::orient);
  }
}
