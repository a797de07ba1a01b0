/** jPEPS as a library without configuration files: see {@link org.jpeps.runtime.Simulation}. */
@NullMarked
package org.jpeps.runtime;

import org.jspecify.annotations.NullMarked;
