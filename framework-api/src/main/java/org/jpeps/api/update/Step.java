package org.jpeps.api.update;

import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.tensor.Complex;

/**
 * One step of an evolution, which multiplies the state by exp(exponent · H).
 *
 * @param hamiltonian H; if it depends on time, as it is in the middle of the step
 * @param exponent −τ in imaginary time, −iτ in real time, −τ/2 on a thermal purification
 * @param order the order of the Trotter decomposition, 1 or 2, for updates that use one
 * @param number the step's number within its stage, from 1
 */
public record Step(Hamiltonian hamiltonian, Complex exponent, int order, int number) {}
