package org.jpeps.api.environment;

/**
 * The role of a scheme whose frame of a plaquette costs little more than that of a link. Every
 * scheme has it, unless it {@link EnvironmentScheme#refusal refuses}.
 */
public interface CheapPlaquettes {}
