package org.jpeps.api.environment;

/** Marks a scheme that frames a {@link Patch} of any size, at a cost that grows as its outline. */
public interface LargeFrames {}
