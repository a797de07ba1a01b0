/** Turns the simple.toml of TeNeS into a configuration. */
@NullMarked
package org.jpeps.launcher.internal.tenes;

import org.jspecify.annotations.NullMarked;
