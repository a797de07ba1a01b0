package org.jpeps.testkit;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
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
 * Arbitrary legs, tensors and states with charges. The charges are lopsided, since a leg that is
 * its own dual hides a mix-up of the two, and many sectors are empty.
 */
public final class BlockGenerators {
  /** U(1), Z2, Z3 and two products. */
  private static final ImmutableList<List<Integer>> GROUPS =
      ImmutableList.of(List.of(0), List.of(2), List.of(3), List.of(0, 0), List.of(0, 3));

  private BlockGenerators() {}

  /** The moduli of some symmetry. */
  public static List<Integer> moduli(RandomGenerator random) {
    return GROUPS.get(random.nextInt(GROUPS.size()));
  }

  /** A leg with charges from 0 to 2, in any order. */
  public static Leg leg(RandomGenerator random, List<Integer> moduli, int dimension) {
    return Leg.of(Stream.generate(() -> charge(random, moduli)).limit(dimension).toList());
  }

  /** A tensor on some legs. One in eight has a charge that may allow no entry at all. */
  public static Tensor tensor(RandomGenerator random, List<Integer> moduli, List<Leg> legs) {
    Charge total = charge(random, moduli);
    total = random.nextInt(8) == 0 ? total : total.minus(total);
    for (Leg leg : legs) {
      total = total.plus(leg.charges().get(random.nextInt(leg.dimension())));
    }
    return Blocks.random(random, random.nextBoolean(), legs, total);
  }

  /** Tensors of one rank, with dimensions from 1 to {@code largest}. */
  public static Arbitrary<Tensor> tensors(int rank, int largest) {
    return Generators.seeded(
        random -> {
          List<Integer> moduli = moduli(random);
          return tensor(
              random,
              moduli,
              random
                  .ints(rank, 1, largest + 1)
                  .mapToObj(dimension -> leg(random, moduli, dimension))
                  .toList());
        });
  }

  /** As {@link Generators#networks}, with charges. */
  public static Arbitrary<Generators.Network> networks() {
    return Generators.networks()
        .flatMap(dense -> Generators.seeded(random -> charged(random, dense)));
  }

  /** As {@link Generators#states}, with Sz conserved, or Sz modulo 3. */
  public static Arbitrary<Ipeps> states() {
    return Generators.cells()
        .flatMap(
            cell ->
                Generators.seeded(
                    random ->
                        charged(
                            random,
                            Generators.state(random, cell, random.nextBoolean(), 0.3, link -> 2))));
  }

  /**
   * The part of a spin-½ state that has Néel-like charges, on links whose second value passes one
   * spin flip.
   */
  public static Ipeps charged(RandomGenerator random, Ipeps dense) {
    int modulus = random.nextBoolean() ? 0 : 3;
    IntFunction<Charge> flips = count -> Charge.of(List.of(modulus), List.of(count));
    Leg site = Leg.of(List.of(flips.apply(0), flips.apply(-1)));
    UnitCell cell = dense.cell();
    IntUnaryOperator down = at -> (cell.x(at) + cell.y(at)) % 2;
    List<Tensor> tensors = new ArrayList<>();
    for (int at : cell.sites()) {
      List<Leg> legs = new ArrayList<>(List.of(site));
      for (Direction side : Direction.values()) {
        Link link = cell.link(at, side);
        int passed = 1 - 2 * down.applyAsInt(link.site());
        Leg leg =
            Leg.of(
                Stream.of(0, passed, 0, -passed)
                    .limit(dense.dimension(link))
                    .map(flips::apply)
                    .toList());
        legs.add(link.heading() == side ? leg : leg.dual());
      }
      tensors.add(Blocks.part(dense.tensor(at), legs, flips.apply(-down.applyAsInt(at))));
    }
    return dense
        .withTensors(tensors)
        .withConservation(
            Optional.of(
                new Conservation(
                    List.of(modulus == 0 ? "Sz" : "Sz mod 3"),
                    List.of(modulus),
                    site,
                    Tensor.identity(2))));
  }

  private static Charge charge(RandomGenerator random, List<Integer> moduli) {
    return Charge.of(
        moduli, random.ints(moduli.size(), 0, 4).map(draw -> draw % 3).boxed().toList());
  }

  private static Generators.Network charged(RandomGenerator random, Generators.Network dense) {
    List<Integer> moduli = moduli(random);
    return onLegs(
        dense, dimension -> leg(random, moduli, dimension), legs -> tensor(random, moduli, legs));
  }

  /** A network of the same shape, with a new leg for each letter. */
  static Generators.Network onLegs(
      Generators.Network dense, IntFunction<Leg> leg, Function<List<Leg>, Tensor> tensor) {
    Map<Character, Leg> seen = new HashMap<>();
    List<Tensor> operands = new ArrayList<>();
    for (String letters : dense.inputs()) {
      Tensor model = dense.operands().get(operands.size());
      operands.add(
          tensor.apply(
              IntStream.range(0, letters.length())
                  .mapToObj(
                      axis ->
                          seen.merge(
                              letters.charAt(axis),
                              leg.apply(model.dimension(axis)),
                              (first, unused) -> first.dual()))
                  .toList()));
    }
    return new Generators.Network(dense.inputs(), dense.output(), operands);
  }
}
