/** Stored states: jPEPS's own, and those of peps-torch. */
@NullMarked
package org.jpeps.launcher.internal.states;

import org.jspecify.annotations.NullMarked;
