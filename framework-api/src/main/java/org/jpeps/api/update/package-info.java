/** What improves or evolves a state, the gauges that condition its fits, and what it reports. */
@NullMarked
package org.jpeps.api.update;

import org.jspecify.annotations.NullMarked;
