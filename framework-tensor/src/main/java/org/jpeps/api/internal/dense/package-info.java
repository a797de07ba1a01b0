/** Dense arrays, and how their contractions are planned and run. */
@NullMarked
package org.jpeps.api.internal.dense;

import org.jspecify.annotations.NullMarked;
