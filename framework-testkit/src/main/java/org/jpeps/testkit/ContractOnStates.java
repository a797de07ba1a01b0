package org.jpeps.testkit;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;
import org.jpeps.api.state.Ipeps;

/** A contract whose properties hold for states with charges, for fermions and in any gauge. */
public abstract class ContractOnStates extends Contract {
  ContractOnStates(String hocon) {
    super(hocon);
  }

  @Provide
  Arbitrary<Ipeps> charged() {
    return BlockGenerators.states();
  }

  @Provide
  Arbitrary<Ipeps> fermionic() {
    return FermionGenerators.states();
  }

  @Provide
  Arbitrary<GaugeChange> gauges() {
    return Generators.gauges();
  }
}
