/**
 * Optimisers: from the gradient g, a preconditioner P and a memory of earlier steps, the next step
 * to try. See Nocedal and Wright, Numerical Optimization, 2nd ed. (2006), chapters 5 and 7.
 *
 * <pre>
 *   steepest:  −P g       cg:  −θ P g + β s       lbfgs:  −H g, with H from P and the last steps
 * </pre>
 */
@NullMarked
package org.jpeps.update.internal.optimiser;

import org.jspecify.annotations.NullMarked;
