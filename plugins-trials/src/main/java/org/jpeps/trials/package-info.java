/** The plugin module of the trial runs. */
@NullMarked
package org.jpeps.trials;

import org.jspecify.annotations.NullMarked;
