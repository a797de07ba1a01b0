package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.Truncation;
import org.jpeps.api.update.Chain;
import org.jpeps.api.update.Fit;
import org.jpeps.api.update.FitProblem;

/**
 * What a {@link Fit} must do. Each property is tried on chains of two and of three cores, as the
 * gates of links and of diagonals make them; dense, with charges, and of fermions.
 */
public abstract class FitContract extends Contract {
  private static final int BOND_DIMENSION = 2;

  /** What the legs of a problem carry. */
  enum Grading {
    DENSE,
    CHARGES,
    FERMIONS
  }

  /** Takes the HOCON that chooses the fit. */
  protected FitContract(String hocon) {
    super(hocon);
  }

  @Provide
  Arbitrary<Integer> lengths() {
    return Arbitraries.of(2, 3);
  }

  @Property(seed = SEED, tries = 30)
  void isExactWhereTheLinksHoldTheTarget(
      @ForAll long seed, @ForAll Grading grading, @ForAll("lengths") int length) {
    RandomGenerator random = new SplittableRandom(seed);
    Chain exact = chain(random, grading, length, BOND_DIMENSION);
    FitProblem problem = problem(positive(random, outerLegs(exact), exact), exact);
    assertClose(
        fitted(problem).matrix(algebra()), problem.target(), 1e-7 * problem.target().norm());
  }

  /** Without loops the metric is a product, and the SVD in its gauge is the best truncation. */
  @Property(seed = SEED, tries = 30)
  void findsTheOptimumUnderAProductMetric(@ForAll long seed, @ForAll Grading grading) {
    RandomGenerator random = new SplittableRandom(seed);
    Chain exact = chain(random, grading, 2, 6);
    List<Tensor> roots =
        exact.cores().stream().map(core -> positive(random, core.leg(1), exact)).toList();
    Tensor root = algebra().contract("ab, cd -> (ac)(bd)", roots.get(0), roots.get(1));

    FitProblem problem = problem(algebra().multiply(root.adjoint(), root), exact);
    Chain weighted = exact.transformed(roots, algebra());
    double least = weighted.truncated(problem.limits().truncation(), algebra()).discardedWeight();
    // An iteration may keep the sectors of its start, which the metric can rank otherwise.
    Assume.that(
        grading == Grading.DENSE
            || sectors(weighted.truncated(problem.limits().truncation(), algebra()).chain())
                .equals(sectors(problem.start())));
    assertThat(problem.result(fitted(problem)).costs().get(0)).isCloseTo(least, within(1e-6));
  }

  @Property(seed = SEED, tries = 30)
  void reportsItsTrueCostAndIsNoWorseThanTwiceThePlainSvd(
      @ForAll long seed, @ForAll Grading grading, @ForAll("lengths") int length) {
    RandomGenerator random = new SplittableRandom(seed);
    Chain exact = chain(random, grading, length, 4);
    FitProblem problem = problem(positive(random, outerLegs(exact), exact), exact);
    Fit.Result result = components().get(Fit.class).fit(problem);
    double cost = problem.result(result.chain()).costs().get(0);
    assertThat(result.costs())
        .isSortedAccordingTo(Comparator.reverseOrder())
        .hasSize(result.fidelities().size() + 1);
    assertThat(result.costs().get(result.costs().size() - 1)).isCloseTo(cost, within(1e-10));
    assertThat(cost).isLessThan(2 * problem.result(problem.start()).costs().get(0) + 1e-12);
  }

  private Chain fitted(FitProblem problem) {
    Chain chain = components().get(Fit.class).fit(problem).chain();
    assertThat(chain.cores())
        .hasSameSizeAs(problem.start().cores())
        .allSatisfy(
            core -> {
              assertThat(core.dimension(3)).isLessThanOrEqualTo(BOND_DIMENSION);
              assertThat(core.isComplex()).isEqualTo(problem.target().isComplex());
              assertThat(core.hasCharges()).isEqualTo(problem.target().hasCharges());
            });
    return chain;
  }

  private FitProblem problem(Tensor norm, Chain exact) {
    Truncation truncation = new Truncation(BOND_DIMENSION, 1e-10, 0);
    return new FitProblem(
        norm,
        exact.matrix(algebra()),
        exact.truncated(truncation, algebra()).chain(),
        new FitProblem.Limits(truncation, 500, 1e-12, false, any -> false),
        algebra());
  }

  /** The charge that each value of the first link passes, whatever the link counts from. */
  private static Multiset<Charge> sectors(Chain chain) {
    return HashMultiset.create(
        Lists.transform(chain.core(0).leg(3).charges(), chain.core(0).charge()::minus));
  }

  private static Leg outerLegs(Chain chain) {
    return Leg.fused(Lists.transform(chain.cores(), core -> core.leg(1)));
  }

  /** Positive definite, and of a chain's number type. */
  private Tensor positive(RandomGenerator random, Leg leg, Chain chain) {
    Tensor root =
        Blocks.random(random, chain.core(0).isComplex(), List.of(leg, leg.dual()), Charge.NONE)
            .normalized();
    return algebra()
        .multiply(root, root.adjoint())
        .times(leg.dimension())
        .plus(Blocks.identity(leg));
  }

  private static Chain chain(RandomGenerator random, Grading grading, int length, int link) {
    boolean complex = random.nextBoolean();
    List<Integer> moduli = BlockGenerators.moduli(random);
    IntFunction<Leg> legs =
        size ->
            switch (grading) {
              case DENSE -> Leg.plain(size);
              case CHARGES -> BlockGenerators.leg(random, moduli, size);
              case FERMIONS -> FermionGenerators.leg(random, size);
            };
    List<Tensor> cores = new ArrayList<>();
    Leg behind = Leg.plain(1);
    for (int position = 0; position < length; position++) {
      Leg ahead = position == length - 1 ? Leg.plain(1) : legs.apply(link);
      cores.add(
          Blocks.random(
              random,
              complex,
              List.of(behind, legs.apply(random.nextInt(3, 5)), legs.apply(2), ahead),
              Charge.NONE));
      behind = ahead.dual();
    }
    Assume.that(cores.stream().allMatch(core -> core.norm() > 0));
    return new Chain(cores);
  }
}
