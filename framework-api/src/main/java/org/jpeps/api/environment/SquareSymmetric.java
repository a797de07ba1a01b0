package org.jpeps.api.environment;

import org.jpeps.api.state.SquareSymmetry;

/** Marks a scheme that is only for a single tensor which {@link SquareSymmetry} leaves as it is. */
public interface SquareSymmetric {}
