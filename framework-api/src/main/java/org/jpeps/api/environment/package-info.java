/**
 * What surrounds a few sites of the infinite network, and the density matrices that follow from it.
 */
@NullMarked
package org.jpeps.api.environment;

import org.jspecify.annotations.NullMarked;
