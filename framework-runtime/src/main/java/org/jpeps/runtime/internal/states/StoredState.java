package org.jpeps.runtime.internal.states;

import java.util.List;
import org.jpeps.api.Doubt;
import org.jpeps.api.state.Ipeps;

/**
 * A state, and what had to be guessed to read it.
 *
 * @param foreign whether it came in another program's format
 */
record StoredState(Ipeps state, List<Doubt> doubts, boolean foreign) {}
