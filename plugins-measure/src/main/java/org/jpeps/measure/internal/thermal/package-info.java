/**
 * Thermodynamics from the energies e(β) of a purification, by integration and differentiation in β.
 * For the purification see Czarnik, Cincio and Dziarmaga, Phys. Rev. B 86, 245101 (2012).
 */
@NullMarked
package org.jpeps.measure.internal.thermal;

import org.jspecify.annotations.NullMarked;
