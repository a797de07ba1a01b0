package org.jpeps.environment.internal.ctmrg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Gradients;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.Generators;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Weakly entangled states, whose environment has values down to rounding within χ. */
class GradientGuessTest {
  private static final double TOLERANCE = 1e-7;

  private final Components components =
      Components.of("environment { type = ctm, chi = 20, tolerance = 1e-9 }");
  private final EnvironmentScheme scheme = components.get(EnvironmentScheme.class);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theAdjointOfAStateNearbyDoesNotChangeAGradient(boolean complex) {
    RandomGenerator random = new SplittableRandom(1);
    Ipeps state = Generators.state(random, UnitCell.rectangle(1, 1), complex, 0.3, link -> 2);
    Gradients.Gradient last = gradient(scheme.converge(state).environment(), Optional.empty());
    for (int step = 0; step < 4; step++) {
      Tensor tensor = state.tensor(0).normalized();
      Tensor change = Tensor.random(random, complex, tensor.shape()).normalized();
      state = state.withTensors(List.of(tensor.plusMultiple(1e-3, change)));
      Environment near = scheme.reconverge(scheme.restore(state, last.environment())).environment();
      last = gradient(near, Optional.of(last.adjoint()));
      Tensor unguessed = gradient(near, Optional.empty()).tensors().get(0);
      assertThat(last.converged()).isTrue();
      assertThat(last.tensors().get(0).minus(unguessed).norm()).isLessThan(100 * TOLERANCE);
    }
  }

  private Gradients.Gradient gradient(Environment environment, Optional<Tensor> guess) {
    return components
        .get(Gradients.class)
        .of(
            scheme,
            environment,
            Map.of(new Link(0, Direction.EAST), KnownCases.exchange()),
            TOLERANCE,
            guess);
  }
}
