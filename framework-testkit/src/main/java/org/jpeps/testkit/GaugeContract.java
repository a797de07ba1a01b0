package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jpeps.testkit.Contract.assertClose;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Gauge;
import org.jpeps.api.update.NormTensor;

/** What a {@link Gauge} must do. */
public abstract class GaugeContract extends Contract {
  /** Takes the HOCON that chooses the gauge. */
  protected GaugeContract(String hocon) {
    super(hocon);
  }

  /** Random tensors with two or three legs, and a last index that a norm is summed over. */
  @Provide
  Arbitrary<Tensor> roots() {
    return Generators.seeded(
        random -> {
          int[] legs = random.ints(random.nextInt(2, 4), 1, 5).toArray();
          int size = Arrays.stream(legs).reduce(1, Math::multiplyExact);
          return Tensor.random(
              random, random.nextBoolean(), Ints.concat(legs, new int[] {size + 2}));
        });
  }

  @Provide
  Arbitrary<Tensor> charged() {
    return BlockGenerators.tensors(3, 5);
  }

  @Property(seed = SEED, tries = 50)
  void keepsEveryDistanceOfAPositiveNorm(@ForAll("roots") Tensor root) {
    NormTensor norm = norm(root, 0);
    Gauge.Fixed fixed = components().get(Gauge.class).fix(norm);
    NormTensor seenFromOutside =
        fixed.norm().substituted(fixed.bases().stream().map(Gauge.Basis::forward).toList());
    assertClose(seenFromOutside.matrix(), norm.matrix(), 1e-9 * norm.matrix().norm());
    assertBasesInvert(fixed, norm);
    assertThat(fixed.norm().matrix().isComplex()).isEqualTo(root.isComplex());
  }

  @Property(seed = SEED, tries = 50)
  void survivesANullAndASlightlyNegativePart(
      @ForAll("roots") Tensor root, @ForAll boolean negative) {
    Tensor deficient = root.slice(root.rank() - 1, 0, 2).padded(0, root.dimension(0) + 1);
    NormTensor norm = norm(deficient, negative ? -1e-8 : 0);
    Gauge.Fixed fixed = components().get(Gauge.class).fix(norm);
    assertThat(fixed.norm().matrix().isFinite()).isTrue();
    assertBasesInvert(fixed, norm);
  }

  @Property(seed = SEED, tries = 30)
  @Needs(Needs.Ability.CHARGES)
  void keepsThemWithCharges(@ForAll("charged") Tensor root) {

    Assume.that(root.norm() > 0);
    keepsEveryDistanceOfAPositiveNorm(root);
  }

  @Property(seed = SEED, tries = 30)
  @Needs(Needs.Ability.CHARGES)
  void keepsThemForFermions(@ForAll long seed) {

    RandomGenerator random = new SplittableRandom(seed);
    List<Leg> legs =
        random
            .ints(random.nextInt(2, 4), 1, 5)
            .mapToObj(size -> FermionGenerators.leg(random, size))
            .toList();
    Leg all = Leg.fused(legs);
    keepsEveryDistanceOfAPositiveNorm(
        Blocks.random(random, true, List.of(all, all.dual()), Charge.NONE).split(0, legs));
  }

  private NormTensor norm(Tensor root, double shift) {
    Tensor columns = root.fused(root.rank() - 1, 1);
    Tensor matrix =
        algebra()
            .multiply(columns, columns.adjoint())
            .plus(Tensor.identity(columns.dimension(0)).times(shift));
    return new NormTensor(algebra(), matrix, root.legs().subList(0, root.rank() - 1));
  }

  private void assertBasesInvert(Gauge.Fixed fixed, NormTensor norm) {
    assertThat(fixed.bases()).hasSize(norm.legs());
    for (int leg = 0; leg < norm.legs(); leg++) {
      Gauge.Basis basis = fixed.bases().get(leg);
      assertThat(basis.forward().dimension(1)).isEqualTo(norm.dimension(leg));
      assertClose(
          algebra().multiply(basis.forward(), basis.backward()),
          Tensor.identity(fixed.norm().dimension(leg)),
          1e-7);
    }
  }

  @Override
  final boolean has(Needs.Ability ability) {
    return components().get(Gauge.class).takesBlocks();
  }
}
