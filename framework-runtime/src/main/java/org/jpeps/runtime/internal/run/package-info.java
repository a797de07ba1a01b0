/** The run loop, the state that it keeps, and the doubts that it raises. */
@NullMarked
package org.jpeps.runtime.internal.run;

import org.jspecify.annotations.NullMarked;
