/** Parses HOCON and makes its substitutions, within limits and with the layers kept apart. */
@NullMarked
package org.jpeps.runtime.internal.hocon;

import org.jspecify.annotations.NullMarked;
