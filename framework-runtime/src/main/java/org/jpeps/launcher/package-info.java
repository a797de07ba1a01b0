/**
 * jPEPS as a library: {@link org.jpeps.launcher.Jpeps} takes a configuration and returns a result.
 * The records here are for reading: they may gain components, so their constructors are not API.
 */
@NullMarked
package org.jpeps.launcher;

import org.jspecify.annotations.NullMarked;
