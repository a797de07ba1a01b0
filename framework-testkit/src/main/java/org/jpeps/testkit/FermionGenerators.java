package org.jpeps.testkit;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import org.jpeps.api.model.Fermions;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;

/**
 * Arbitrary graded legs, networks and states. Arrows point either way, and a leg may begin with an
 * odd value.
 */
public final class FermionGenerators {
  private static final List<Integer> PARITY = List.of(Charge.FERMION_PARITY);

  private FermionGenerators() {}

  /** A leg whose values are odd or even at random. */
  public static Leg leg(RandomGenerator random, int dimension) {
    return pointed(random, random.ints(dimension, 0, 2));
  }

  /** As {@link Generators#networks}, with fermions. */
  public static Arbitrary<Generators.Network> networks() {
    return Generators.networks()
        .filter(dense -> dense.inputs().stream().noneMatch(String::isEmpty))
        .flatMap(
            dense ->
                Generators.seeded(
                    random ->
                        BlockGenerators.onLegs(
                            dense,
                            dimension -> leg(random, dimension),
                            legs ->
                                Blocks.random(random, random.nextBoolean(), legs, Charge.NONE))));
  }

  /** Even matrices of full rank, whose rows are the fusion of two legs. */
  public static Arbitrary<Tensor> matrices() {
    return Generators.seeded(
        random ->
            Blocks.random(
                random,
                random.nextBoolean(),
                List.of(
                    alternating(random, random.nextInt(2, 5))
                        .times(leg(random, random.nextInt(1, 4))),
                    leg(random, random.nextInt(1, 9))),
                Charge.NONE));
  }

  /** As {@link Generators#states}, of spinless fermions. */
  public static Arbitrary<Ipeps> states() {
    return Generators.states(2)
        .flatMap(dense -> Generators.seeded(random -> graded(random, dense)));
  }

  /**
   * The even part of a state with two values on each site, which is read as one of spinless
   * fermions.
   */
  public static Ipeps graded(RandomGenerator random, Ipeps dense) {
    UnitCell cell = dense.cell();
    Leg site = Fermions.SPINLESS.space().leg();
    Map<Link, Leg> links =
        Maps.toMap(cell.links(), link -> alternating(random, dense.dimension(link)));
    List<Tensor> tensors = new ArrayList<>();
    for (int at : cell.sites()) {
      List<Leg> legs = Lists.newArrayList(site.times(Leg.of(List.of(parity(random.nextInt(2))))));
      for (Direction side : Direction.values()) {
        Link link = cell.link(at, side);
        Leg leg = requireNonNull(links.get(link));
        legs.add(link.heading() == side ? leg : leg.dual());
      }
      tensors.add(Blocks.part(dense.tensor(at), legs, Charge.NONE));
    }
    return dense.withTensors(tensors).withConservation(Optional.of(Conservation.ofParity(site)));
  }

  private static Leg alternating(RandomGenerator random, int dimension) {
    int first = random.nextInt(2);
    return pointed(random, IntStream.range(first, first + dimension));
  }

  private static Leg pointed(RandomGenerator random, IntStream parities) {
    Leg out = Leg.of(parities.mapToObj(FermionGenerators::parity).toList());
    return random.nextBoolean() ? out : out.dual();
  }

  private static Charge parity(int fermions) {
    return Charge.of(PARITY, List.of(fermions));
  }
}
