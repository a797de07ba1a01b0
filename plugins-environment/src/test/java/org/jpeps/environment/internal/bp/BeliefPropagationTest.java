package org.jpeps.environment.internal.bp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jpeps.testkit.Contract.assertClose;

import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jpeps.api.environment.Beliefs;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.testkit.BlockGenerators;
import org.jpeps.testkit.EnvironmentContract;
import org.jpeps.testkit.FermionGenerators;
import org.jpeps.testkit.Generators;
import org.jpeps.testkit.KnownCases;

class BeliefPropagationTest extends EnvironmentContract {
  BeliefPropagationTest() {
    super("environment.type = belief-propagation");
  }

  @Override
  protected boolean isExactOnLoops() {
    return false;
  }

  /** A neighbour's field h obeys tanh h = tanh β tanh 3h. */
  @Example
  void givesBethesValuesOnBothSidesOfHisTransition() {
    for (double beta : new double[] {0.3, 0.4}) {
      double field = 1;
      for (int i = 0; i < 1000; i++) {
        double tanh = Math.tanh(beta) * Math.tanh(3 * field);
        field = Math.log((1 + tanh) / (1 - tanh)) / 2;
      }
      double aligned = Math.exp(2 * beta) * Math.cosh(6 * field);
      UnitCell cell = UnitCell.rectangle(1, 1);
      LocalValues values =
          components()
              .values(
                  KnownCases.hamiltonian(
                      cell, new Term(Term.NEAREST, KnownCases.SPIN_HALF.operator("Z Z"))),
                  converge(KnownCases.classicalIsing(cell, beta)));

      assertThat(values.energyPerSite() / 2).isCloseTo((aligned - 1) / (aligned + 1), within(1e-8));
      assertThat(Math.abs(values.expectation("Z", 0, 0)))
          .isCloseTo(Math.tanh(4 * field), within(1e-8));
    }
  }

  @Provide
  Arbitrary<Ipeps> anyStates() {
    return Arbitraries.oneOf(
        Generators.states(2), BlockGenerators.states(), FermionGenerators.states());
  }

  @Property(seed = "1", tries = 9)
  void aGaugedStateIsTheSameAndItsWeightsAreItsMessages(@ForAll("anyStates") Ipeps state) {
    Beliefs beliefs = components().get(Beliefs.class);
    Densities densities = components().get(Densities.class);
    Ipeps gauged = beliefs.gauged(state);
    Environment ofWeights = beliefs.first(gauged);
    Environment expected = converge(state);

    for (Link link : state.cell().links()) {
      assertClose(densities.of(ofWeights, link), densities.of(expected, link), 1e-8);
    }
    Map<String, Tensor> passedOn = ofWeights.moved(Direction.EAST).moved(Direction.SOUTH).tensors();
    ofWeights.tensors().forEach((name, message) -> assertClose(passedOn.get(name), message, 1e-8));
  }
}
