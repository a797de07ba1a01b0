package org.jpeps.launcher;

import java.util.List;
import org.jpeps.api.state.Ipeps;

/**
 * All that a run produces.
 *
 * @param result the measurements
 * @param state the final state
 * @param history the measured steps
 */
public record Outcome(Result result, Ipeps state, List<HistoryRow> history) {}
