package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Optimiser;

/** What an {@link Optimiser} must do. */
public abstract class OptimiserContract extends Contract {
  /** Takes the HOCON that chooses the optimiser. */
  protected OptimiserContract(String hocon) {
    super(hocon);
  }

  /** On a bowl with curvatures from 1 to 4, with exact line searches. */
  @Property(seed = SEED, tries = 5)
  @Needs(Needs.Ability.LINE_SEARCH)
  void goesDownhillToTheBottomOfABowl(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Spectrum curvatures = Spectrum.of(random.doubles(12, 1, 4).toArray());
    Spectrum roughInverse = Spectrum.of(random.doubles(12, 0.5, 1).toArray());
    Optimiser optimiser = components().get(Optimiser.class);
    Tensor point = Tensor.random(random, false, 12);
    List<Tensor> memory = List.of();
    for (int iteration = 0; iteration < 100 && point.norm() > 1e-8; iteration++) {
      Tensor gradient = point.scaled(0, curvatures);
      Tensor direction = optimiser.step(gradient, vector -> vector.scaled(0, roughInverse), memory);
      double slope = gradient.inner(direction).re();
      assertThat(slope).isNegative();
      Tensor step = direction.times(-slope / direction.inner(direction.scaled(0, curvatures)).re());
      point = point.plus(step);
      memory = optimiser.remembering(memory, step, gradient, point.scaled(0, curvatures));
    }
    assertThat(point.norm()).isLessThan(1e-8);
  }

  @Example
  @Needs(Needs.Ability.LINE_SEARCH)
  void goesDownhillAfterAStepOverARidge() {
    Optimiser optimiser = components().get(Optimiser.class);
    Tensor step = Tensor.real(new double[] {1, 0}, 2);
    List<Tensor> memory = optimiser.remembering(List.of(), step, step.times(-1), step.times(-2));
    assertThat(optimiser.step(step, UnaryOperator.identity(), memory).inner(step).re())
        .isNegative();
  }

  @Property(seed = SEED, tries = 3)
  @Needs(Needs.Ability.FIXED_STEPS)
  void itsOwnStepsLeadNearTheBottomOfABowl(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Spectrum curvatures = Spectrum.of(random.doubles(12, 1, 4).toArray());
    Optimiser optimiser = components().get(Optimiser.class);
    Tensor point = Tensor.random(random, false, 12).normalized();
    List<Tensor> memory = List.of();
    for (int iteration = 0; iteration < 2000; iteration++) {
      Tensor gradient = point.scaled(0, curvatures);
      Tensor step = optimiser.step(gradient, UnaryOperator.identity(), memory);
      point = point.plus(step);
      memory = optimiser.remembering(memory, step, gradient, point.scaled(0, curvatures));
    }
    assertThat(point.norm()).isLessThan(0.05);
  }

  @Override
  final boolean has(Needs.Ability ability) {
    return components().get(Optimiser.class).searchesLine()
        == (ability == Needs.Ability.LINE_SEARCH);
  }
}
