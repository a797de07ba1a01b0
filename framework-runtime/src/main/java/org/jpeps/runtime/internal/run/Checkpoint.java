package org.jpeps.runtime.internal.run;

import java.util.Map;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;

/**
 * A run between two steps. There is no random state to keep, since every stream starts from the
 * seed.
 *
 * @param carried the tensors of the update's environment
 */
public record Checkpoint(RunState run, Ipeps state, Map<String, Tensor> carried) {}
