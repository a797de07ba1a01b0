/** Trial runs that find the phase, and say when a state is not in it. */
@NullMarked
package org.jpeps.launcher.internal.start;

import org.jspecify.annotations.NullMarked;
