package org.jpeps.update.internal.ansatz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.state.Direction;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.testkit.AnsatzContract;

/** The singlets of spins [0, ½, 1]. */
class SingletAnsatzTest extends AnsatzContract {
  SingletAnsatzTest() {
    super("state.ansatz { type = su2, spins = [0, 1/2, 1] }, environment.type = c4v", 6);
  }

  @Property(seed = "1", tries = 3)
  void aRotationOfAllFiveLegsLeavesThemAsTheyAre(@ForAll long seed) {
    Tensor singlet = partOf(anyTensor(seed, true));
    Tensor rotated = algebra().transform(singlet, 0, rotation(0.5));
    for (Direction side : Direction.values()) {
      rotated =
          algebra()
              .transform(
                  rotated,
                  side.axis(),
                  Tensor.identity(1).directSum(rotation(0.5)).directSum(rotation(1)));
    }
    assertClose(rotated, singlet, 1e-10);
  }

  /** The mean over the group of the product of the five characters. */
  @Example
  void thereAreAsManyAsTheCharactersCount() {
    Tensor rows =
        LongStream.range(0, 130)
            .mapToObj(seed -> partOf(anyTensor(seed, false)).reshape(1, -1))
            .reduce((above, below) -> above.concat(0, below))
            .orElseThrow();
    double count =
        IntStream.range(0, 64)
            .mapToDouble(i -> Math.PI * (i + 0.5) / 64)
            .map(
                x ->
                    2
                        * Math.pow(Math.sin(x), 2)
                        * 2
                        * Math.cos(x)
                        * Math.pow(2 + 2 * Math.cos(x) + 2 * Math.cos(2 * x), 4))
            .average()
            .orElseThrow();
    assertThat(algebra().svd(rows).values().rank(1e-9)).isEqualTo((int) Math.round(count));
  }

  private Tensor rotation(double spin) {
    SiteSpace space = SiteSpace.spin(spin);
    return algebra()
        .exp(space.operator("Sx").plusMultiple(0.4, space.operator("Sy")), new Complex(0, 0.7));
  }
}
