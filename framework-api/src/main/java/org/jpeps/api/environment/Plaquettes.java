package org.jpeps.api.environment;

import com.google.common.collect.MapMaker;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jpeps.api.Seed;
import org.jpeps.api.state.Diagonal;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Pair;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Reads a link within a plaquette. One of its two boundaries then lies a row further off, so that
 * the error from χ on that side nearly vanishes. Plugins get this class by injection.
 *
 * <pre>
 *   C ─ T ─ T ─ C
 *   T ─ A ═ B ─ T      ═ is the link
 *   T ─ a ─ a ─ T      the far side, of which 4χ values are kept
 *   C ─ T ─ T ─ C
 * </pre>
 */
public final class Plaquettes {
  /** Up to this D, keeping all of the far side costs little more. */
  private static final int LARGEST_EXACT_D = 3;

  private final TensorAlgebra algebra;
  private final Densities densities;
  private final Sketch sketch;
  private final Map<Environment, Tensor> sketched = new MapMaker().weakKeys().makeMap();

  @Inject
  Plaquettes(TensorAlgebra algebra, Densities densities, Seed seed) {
    this.algebra = algebra;
    this.densities = densities;
    this.sketch = new Sketch(algebra, seed);
  }

  /**
   * The density matrix of a link.
   *
   * @param side where the plaquette lies: to the left or to the right of the link's heading
   */
  public Tensor of(Environment environment, Link link, Direction side) {
    Ipeps state = environment.state();
    if (Shortcuts.of(environment).hasSquareSymmetry()) {
      return densities.rotated(
          environment,
          link,
          state.largestDimension() <= LARGEST_EXACT_D || densities.knowsPlaquette(environment)
              ? densities.symmetricPlaquette(environment).link()
              : Densities.once(
                  sketched,
                  environment,
                  () -> new SymmetricDensities(environment, algebra).linkWithin(sketch)));
    }
    Direction heading = link.heading();
    boolean south = side == heading.right();
    Patch patch =
        new Patch(south ? link.site() : state.cell().neighbour(link.site(), side), heading, 2, 2);
    Frame around = environment.frame(patch);
    List<Tensor> ring = new ArrayList<>();
    if (south) {
      ring.addAll(around.edges().subList(0, 3));
      ring.addAll(
          row(
              around,
              3,
              state.tensor(patch.siteAt(state.cell(), 1, 1), heading.opposite()),
              state.tensor(patch.siteAt(state.cell(), 0, 1), heading.left())));
      ring.add(around.edge(7));
    } else {
      ring.addAll(
          row(
              around,
              7,
              state.tensor(patch.siteAt(state.cell(), 0, 0), heading),
              state.tensor(patch.siteAt(state.cell(), 1, 0), heading.right())));
      ring.addAll(around.edges().subList(3, 7));
    }
    return densities
        .link(
            new Frame(ring),
            new Densities.Ket(state.tensor(link.site(), heading), state.physicalDimension()),
            new Densities.Ket(
                state.tensor(link.other(state.cell()), heading), state.physicalDimension()))
        .dense();
  }

  /**
   * The matrices of the first site's eastward link and diagonal, both from one plaquette.
   *
   * @param environment one that {@link Shortcuts#hasSquareSymmetry has the square's symmetry}
   */
  public Map<Pair, Tensor> ofLinkAndDiagonal(Environment environment) {
    SymmetricDensities.Plaquette both = densities.symmetricPlaquette(environment);
    return Map.of(
        new Link(0, Direction.EAST), both.link(), new Diagonal(0, Direction.EAST), both.diagonal());
  }

  /**
   * Two sites of a plaquette, with the four edges from one on, as two edges of the link opposite.
   */
  private List<Tensor> row(Frame around, int from, Tensor firstKet, Tensor secondKet) {
    Leg inwards = firstKet.leg(Direction.SOUTH.axis());
    Leg alsoInwards = secondKet.leg(Direction.EAST.axis());
    String corner = "alLb, buUo, suldr, sULDR -> (adD)(orR)";
    try (Scratch scratch = algebra.scratch()) {
      Tensor first =
          scratch.contract(
              corner, around.edge(from), around.edge(from + 1), firstKet, firstKet.conj());
      Tensor second =
          scratch.contract(
              corner, around.edge(from + 2), around.edge(from + 3), secondKet, secondKet.conj());
      Tensor last = around.edge(from + 3);
      Tensor range =
          sketch.range(
              first, second, last, List.of(around.edge(from).leg(0), inwards, inwards.dual()));
      return List.of(
          range,
          algebra
              .contract("ek, em, mw -> kw", Bras.ofMatrix(range.fused(3, 1)), first, second)
              .split(1, List.of(last.leg(3), alsoInwards, alsoInwards.dual()))
              .permute(0, 2, 3, 1));
    }
  }
}
