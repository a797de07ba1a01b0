/**
 * The built-in models. Each is the space of one site and a list of terms, with its formula in its
 * own comment or in docs/models.md.
 */
@NullMarked
package org.jpeps.models.internal.hamiltonian;

import org.jspecify.annotations.NullMarked;
