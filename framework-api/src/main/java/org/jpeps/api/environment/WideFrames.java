package org.jpeps.api.environment;

/** The role of a scheme that frames patches of up to 3×3 tensors, and not only 2×2. */
public interface WideFrames {}
