/** Stored states as starts: jPEPS's own, and those of peps-torch. */
@NullMarked
package org.jpeps.runtime.internal.states;

import org.jspecify.annotations.NullMarked;
