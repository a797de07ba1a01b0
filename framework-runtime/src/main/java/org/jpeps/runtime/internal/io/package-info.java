/** Reads text files within limits, and writes them atomically. */
@NullMarked
package org.jpeps.runtime.internal.io;

import org.jspecify.annotations.NullMarked;
