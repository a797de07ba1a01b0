package org.jpeps.update.internal.gauge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Group;
import net.jqwik.api.Property;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Gauge;
import org.jpeps.api.update.NormTensor;
import org.jpeps.testkit.GaugeContract;

class GaugesTest {
  @Group
  class Local extends GaugeContract {
    Local() {
      super("gauge.type = local");
    }

    @Property(seed = "1")
    void turnsAProductNormIntoTheIdentity(@ForAll long seed, @ForAll boolean complex) {
      SplittableRandom random = new SplittableRandom(seed);
      Tensor root = Tensor.random(random, complex, 3, 5).kron(Tensor.random(random, complex, 4, 6));
      NormTensor norm = new NormTensor(algebra(), algebra().multiply(root, root.adjoint()), 3, 4);
      assertThat(components().get(Gauge.class).fix(norm).norm().conditionNumber())
          .isCloseTo(1, within(1e-8));
    }

    /**
     * The weights 1, ε, ε and 0 become 1 / (1 + ε), 1, 1 and rounding that is magnified by 1 / ε².
     */
    @Property(seed = "1", tries = 50)
    void aNullSpaceStaysOutOfTheConditionNumber(@ForAll long seed, @ForAll boolean complex) {
      SplittableRandom random = new SplittableRandom(seed);
      Tensor skew =
          algebra()
              .multiply(
                  algebra().qr(Tensor.random(random, complex, 2, 2)).q(), Tensor.diagonal(1, 1e-2));
      Tensor root = algebra().multiply(skew.kron(skew), Tensor.diagonal(1, 1, 1, 0));
      Tensor indefinite =
          algebra().multiply(root, root.adjoint()).minus(Tensor.identity(4).times(1e-12));
      NormTensor gauged =
          components().get(Gauge.class).fix(new NormTensor(algebra(), indefinite, 2, 2)).norm();
      assertThat(gauged.spectrum().rank(0)).isEqualTo(3);
      assertThat(gauged.conditionNumber()).isCloseTo(1 + 1e-4, within(1e-6));
    }
  }

  @Group
  class Positive extends GaugeContract {
    Positive() {
      super("gauge.type = positive");
    }

    @Example
    void dropsTheNegativePart() {
      NormTensor norm = new NormTensor(algebra(), Tensor.diagonal(3, -1), 2, 1);
      assertThat(norm.negativeWeight()).isCloseTo(0.25, within(1e-14));
      assertClose(
          components().get(Gauge.class).fix(norm).norm().matrix(), Tensor.diagonal(3, 0), 1e-14);
    }
  }

  @Group
  class None extends GaugeContract {
    None() {
      super("gauge.type = none");
    }
  }
}
