package org.jpeps.api.environment;

import java.util.List;
import java.util.Map;
import org.jpeps.api.Doubt;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Tensor;

/**
 * An immutable approximation of the infinite network ⟨ψ|ψ⟩ of one state. It answers "what surrounds
 * these sites?", and can be told "these links changed".
 */
public interface Environment {
  /** The state that this environment belongs to. */
  Ipeps state();

  /**
   * What surrounds a patch. May be called from several threads at once.
   *
   * <p>The frames of single sites with one heading must fit together: a north or south edge
   * continues into that of the next site ahead. Correlators and transfer matrices rely on it.
   */
  Frame frame(Patch patch);

  /**
   * The environment of a state that differs from this one's on some links, after one move across
   * them. Those links may have any new gauge and dimension; all others keep theirs.
   *
   * @param updated the new state, in which only the tensors at the ends of the links are new
   * @param changed links of one heading, no two of which share a tensor
   */
  Environment advanced(Ipeps updated, List<Link> changed);

  /**
   * The environment of the same state after one more move along an axis, from both sides. One that
   * has no boundary to move returns itself.
   */
  Environment moved(Direction axis);

  /**
   * Whether a metric may be made from it in single precision.
   *
   * @deprecated implement {@link Shortcuts}
   */
  @Deprecated
  default boolean isRough() {
    return this instanceof Shortcuts shortcuts && shortcuts.allowsSinglePrecision();
  }

  /**
   * The sublattice rotations that make all its sites alike.
   *
   * @deprecated implement {@link Shortcuts}
   */
  @Deprecated
  default List<Tensor> turns() {
    return this instanceof Shortcuts shortcuts ? shortcuts.sublatticeRotations() : List.of();
  }

  /**
   * What a checkpoint must hold, besides the state, to get this environment back. A name is a path
   * of letters and digits, such as {@code edge/0/north}.
   */
  default Map<String, Tensor> tensors() {
    return Map.of();
  }

  /**
   * What failed to converge in the frames that were asked for so far, for a scheme that iterates to
   * make them. It is asked after a state has been measured.
   */
  default List<Doubt> doubts() {
    return List.of();
  }
}
