/**
 * Local observables, ⟨O⟩ = tr(ρ O) for the density matrix ρ of a few sites, and the charge sectors
 * of the links.
 */
@NullMarked
package org.jpeps.measure.internal.local;

import org.jspecify.annotations.NullMarked;
