package org.jpeps.api.state;

/**
 * The configuration's {@code state.D}, for injection: the most that any link may have. A link that
 * needs less has less.
 *
 * @param value at least 1
 */
public record BondDimension(int value) {}
