/** Immutable dense tensors, their contraction by named indices, and their decompositions. */
@NullMarked
package org.jpeps.api.tensor;

import org.jspecify.annotations.NullMarked;
