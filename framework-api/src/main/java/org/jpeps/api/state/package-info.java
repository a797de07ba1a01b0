/** The square network: directions, unit cells, links and the state itself. */
@NullMarked
package org.jpeps.api.state;

import org.jspecify.annotations.NullMarked;
