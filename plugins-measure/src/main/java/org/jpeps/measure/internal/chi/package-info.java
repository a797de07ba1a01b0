/**
 * The error of an energy from a finite χ: by extrapolation in the discarded weight, and by reading
 * each link within a plaquette.
 */
@NullMarked
package org.jpeps.measure.internal.chi;

import org.jspecify.annotations.NullMarked;
