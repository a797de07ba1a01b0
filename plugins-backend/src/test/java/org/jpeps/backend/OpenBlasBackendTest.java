package org.jpeps.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jpeps.api.Workers;
import org.jpeps.api.tensor.Backend;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.testkit.BackendContract;
import org.jpeps.testkit.Generators;

class OpenBlasBackendTest extends BackendContract {
  private final TensorAlgebra pureJava = new TensorAlgebra(Backend.pureJava(), new Workers(1));

  OpenBlasBackendTest() {
    super("backend.type = openblas");
  }

  @Provide
  Arbitrary<Generators.Network> anyNetworks() {
    return Generators.networks();
  }

  @Example
  void theNativeLibraryLoads() {
    assertThat(components().get(Backend.class).name()).isEqualTo("OpenBLAS");
  }

  @Property(seed = "1")
  void bothBackendsContractAlike(@ForAll("anyNetworks") Generators.Network network) {
    Tensor[] operands = network.operands().toArray(Tensor[]::new);
    Tensor expected = pureJava.contract(network.diagram(), operands);
    assertClose(
        algebra().contract(network.diagram(), operands), expected, 1e-12 * (1 + expected.norm()));
  }

  /** Large enough to be made slice by slice and panel by panel, against one product at a time. */
  @Property(seed = "3", tries = 6)
  void largeContractionsEqualTheirSteps(@ForAll long seed, @ForAll boolean complex) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] chi = random.ints(4, 25, 45).toArray();
    int[] leg = random.ints(4, 3, 6).toArray();
    Tensor west = Tensor.random(random, complex, chi[0], leg[1], leg[1], chi[1]);
    Tensor north = Tensor.random(random, complex, chi[1], leg[0], leg[0], chi[2]);
    Tensor south = Tensor.random(random, complex, chi[3], leg[2], leg[2], chi[0]);
    Tensor ket = Tensor.random(random, complex, 2, leg[0], leg[1], leg[2], leg[3]);
    Tensor corner =
        stepwise(
            stepwise(west, north, "alLb, buUo -> alLuUo"),
            stepwise(ket, ket, "suldr, sULDR -> uldrULDR"),
            "alLuUo, uldrULDR -> adDRro");
    assertClose(
        algebra().contract("alLb, buUo, suldr, sULDR -> adDRro", west, north, ket, ket),
        corner,
        1e-12 * corner.norm());
    Tensor edge = stepwise(corner, south, "adDRro, idDa -> riRo");
    assertClose(
        algebra().contract("alLb, buUo, suldr, sULDR, idDa -> riRo", west, north, ket, ket, south),
        edge,
        1e-12 * edge.norm());
    Tensor matrix = corner.reshape(chi[0] * leg[2] * leg[2], -1);
    Tensor thin = matrix.slice(1, 0, 90).transpose();
    Tensor product = algebra().multiply(thin, matrix);
    for (int row : new int[] {0, 89}) {
      assertClose(
          product.slice(0, row, row + 1),
          pureJava.multiply(thin.slice(0, row, row + 1), matrix),
          1e-12 * product.norm());
    }
  }

  private Tensor stepwise(Tensor first, Tensor second, String diagram) {
    return pureJava.contract(diagram, first, second);
  }

  @Example
  void withoutNativeFilesThePureJavaBackendSteps() {
    Backend backend =
        OpenBlasOrFallback.loadOrFallBack(
            () -> {
              throw new UnsatisfiedLinkError("no jniopenblas");
            });
    assertThat(backend.name()).isEqualTo("ojAlgo");
  }
}
