/**
 * jPEPS as a library: {@link org.jpeps.launcher.Jpeps} takes a configuration and returns a result.
 */
@NullMarked
package org.jpeps.launcher;

import org.jspecify.annotations.NullMarked;
