package org.jpeps.environment.internal.fixedpoint;

import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.Ipeps;

/** An environment that is made of boundary tensors, which sweeps carry through the network. */
public interface Boundary<E> extends Environment {
  /** Every boundary carried once through the cell. */
  E swept(Accuracy accuracy);

  /** The same tensors around another state. */
  E around(Ipeps other);

  /** What surrounds the first site, around every site of a state with the same network. */
  E tiledAround(Ipeps other);

  /** Whether every site has the same tensors around it. */
  boolean isTiled();

  /** Whether it is a sum of states that break a symmetry. */
  boolean isCatState();
}
