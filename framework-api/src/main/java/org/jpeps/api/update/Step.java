package org.jpeps.api.update;

import java.util.ArrayList;
import java.util.List;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.tensor.Complex;

/**
 * One step of an evolution, which multiplies the state by exp(exponent · H).
 *
 * @param hamiltonian H; if it depends on time, as it is in the middle of the step
 * @param exponent −τ in imaginary time, −iτ in real time, −τ/2 on a thermal purification
 * @param order the order of the Trotter decomposition, for updates that use one: 1, 2 or 4. At
 *     order 2, odd steps run through the gates forwards and even ones backwards
 * @param number the step's number within its stage, from 1
 */
public record Step(Hamiltonian hamiltonian, Complex exponent, int order, int number) {
  /** Suzuki's p, which cancels the third-order errors of five symmetric steps. */
  private static final double SUZUKI = 1 / (4 - Math.cbrt(4));

  /** A step of second order in imaginary time. */
  public static Step imaginary(Hamiltonian hamiltonian, double tau, int number) {
    return new Step(hamiltonian, Complex.of(-tau), 2, number);
  }

  /** A step of second order in real time. */
  public static Step real(Hamiltonian hamiltonian, double tau, int number) {
    return new Step(hamiltonian, new Complex(0, -tau), 2, number);
  }

  /**
   * The steps of first or second order that make up this one. At order 4 they are those of Suzuki,
   * Phys. Lett. A 146, 319 (1990):
   *
   * <pre>
   *   S₄(τ) = S(pτ)² S((1 − 4p)τ) S(pτ)²,    p = 1 / (4 − ∛4)
   * </pre>
   *
   * Each S is half a step forwards and half a step backwards, under H as it is in its own middle.
   * So there are ten parts, numbered as if every step had ten.
   */
  public List<Step> parts() {
    if (order != 4) {
      return List.of(this);
    }
    List<Step> parts = new ArrayList<>();
    double done = 0;
    for (double share : new double[] {SUZUKI, SUZUKI, 1 - 4 * SUZUKI, SUZUKI, SUZUKI}) {
      Hamiltonian then =
          hamiltonian.at(hamiltonian.time() - exponent.im() * (done + share / 2 - 0.5));
      for (int half = 0; half < 2; half++) {
        parts.add(
            new Step(then, exponent.times(share / 2), 2, 10 * (number - 1) + parts.size() + 1));
      }
      done += share;
    }
    return parts;
  }
}
