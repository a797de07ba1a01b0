/**
 * The search that all schemes share: x ← f(x), for a sweep f, until no link's density matrix
 * changes.
 *
 * <pre>
 *   start ─→ sweep ─→ converged? ─→ cat state? ─→ done
 *              ↑          │ no          │ yes
 *              ├─ mixing ─┘             │
 *              └─ sweeps in a field ────┘
 * </pre>
 *
 * <p>The mixing is that of Anderson, J. ACM 12, 547 (1965).
 */
@NullMarked
package org.jpeps.environment.internal.fixedpoint;

import org.jspecify.annotations.NullMarked;
