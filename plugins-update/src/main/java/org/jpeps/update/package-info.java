/** Updates by Trotter gates, the gauges, and the one least-squares fit that they share. */
@NullMarked
package org.jpeps.update;

import org.jspecify.annotations.NullMarked;
