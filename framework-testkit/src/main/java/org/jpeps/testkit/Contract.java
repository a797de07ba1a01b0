package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * What the contracts share. To hold a plugin to one, extend that of its kind and pass the HOCON
 * that chooses the plugin and whatever it injects:
 *
 * <pre>{@code
 * class MyGaugeTest extends GaugeContract {
 *   MyGaugeTest() {
 *     super("gauge.type = my-gauge");
 *   }
 * }
 * }</pre>
 */
public abstract class Contract {
  /** Properties are seeded, so that a failure comes back on the next run. */
  static final String SEED = "20150720";

  private final String hocon;
  private final Map<Integer, Components> byBondDimension = new HashMap<>();

  Contract(String hocon) {
    this.hocon = hocon;
  }

  /** Fails unless two tensors have one shape and differ by at most this much in norm. */
  public static void assertClose(Tensor actual, Tensor expected, double tolerance) {
    assertThat(actual.shape()).containsExactly(expected.shape());
    assertThat(actual.minus(expected).norm()).as("distance").isLessThanOrEqualTo(tolerance);
  }

  /** The plugins under test, at D = 2. */
  protected final Components components() {
    return components(2);
  }

  /** The plugins under test, at a bond dimension. */
  protected final Components components(int bondDimension) {
    return byBondDimension.computeIfAbsent(
        bondDimension, d -> Components.of(hocon + "\nstate.D = " + d));
  }

  /** The algebra that the plugins under test use. */
  protected final TensorAlgebra algebra() {
    return components().algebra();
  }

  /** Whether the plugin under test can take the tests that need something. */
  boolean has(Needs.Ability ability) {
    return true;
  }
}
