package org.jpeps.launcher;

import java.util.Map;

/**
 * One measured step: a row of {@code history.csv}.
 *
 * @param stage from 1
 * @param step within the stage; 0 is its starting state
 * @param tau the time step
 * @param time reached, or β
 * @param energyPerSite for each physical site
 * @param orderParameter as in {@link Result}
 * @param environment where the values come from: {@code quick} for the update's own environment,
 *     {@code converged}, or {@code unconverged} if that was tried in vain
 * @param columns the observables, then the diagnostics that exist for this row
 */
public record HistoryRow(
    int stage,
    int step,
    double tau,
    double time,
    double energyPerSite,
    double orderParameter,
    String environment,
    Map<String, Double> columns) {}
