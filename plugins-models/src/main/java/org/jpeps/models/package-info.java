/** The built-in models, lattices and starting states. */
@NullMarked
package org.jpeps.models;

import org.jspecify.annotations.NullMarked;
