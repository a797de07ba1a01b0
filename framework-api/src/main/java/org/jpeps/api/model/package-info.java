/** Lattices, models, the Hamiltonian that they make together, and starting states. */
@NullMarked
package org.jpeps.api.model;

import org.jspecify.annotations.NullMarked;
