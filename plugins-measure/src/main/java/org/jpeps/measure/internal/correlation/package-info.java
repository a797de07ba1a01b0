/**
 * Correlations along a row. A west edge is carried past one column after another; that map is the
 * row's transfer matrix. Its two leading eigenvalues give ξ = 1 / ln |λ₀/λ₁| (Rams, Czarnik and
 * Cincio, Phys. Rev. X 8, 041033 (2018)).
 *
 * <pre>
 *   ┌── T ─ T ─ T ──┐
 *   W ─ O ─ a ─ O′─ E
 *   └── T ─ T ─ T ──┘
 * </pre>
 */
@NullMarked
package org.jpeps.measure.internal.correlation;

import org.jspecify.annotations.NullMarked;
