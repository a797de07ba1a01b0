/** The {@code jpeps} command. */
@NullMarked
package org.jpeps.launcher.internal.cli;

import org.jspecify.annotations.NullMarked;
