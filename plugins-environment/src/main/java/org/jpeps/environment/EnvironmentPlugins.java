package org.jpeps.environment;

import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.PluginModule;
import org.jpeps.environment.internal.bp.BeliefPropagation;
import org.jpeps.environment.internal.ctmrg.C4vCtmrg;
import org.jpeps.environment.internal.ctmrg.Ctmrg;
import org.jpeps.environment.internal.fixedpoint.BoundaryScheme;
import org.jpeps.environment.internal.hotrg.Hotrg;
import org.jpeps.environment.internal.mps.BoundaryItebd;
import org.jpeps.environment.internal.mps.Vumps;
import org.jpeps.environment.internal.projector.AutoProjector;
import org.jpeps.environment.internal.projector.CornerProjector;
import org.jpeps.environment.internal.projector.FishmanProjector;
import org.jpeps.environment.internal.projector.HalfSystemProjector;
import org.jpeps.environment.internal.projector.QrProjector;

/** Registers the environment schemes and the projectors. */
public final class EnvironmentPlugins extends PluginModule {
  /** Called by the service loader. */
  public EnvironmentPlugins() {}

  @Override
  protected void configure() {
    schemes();
    projectors();
  }

  private void schemes() {
    register(
        Kind.ENVIRONMENT,
        "ctm",
        Ctmrg.class,
        Ctmrg.Settings.class,
        "CTMRG by directional moves, for any cell");
    register(
        Kind.ENVIRONMENT,
        "c4v",
        C4vCtmrg.class,
        BoundaryScheme.Limits.class,
        "CTMRG for one tensor with the square's symmetry; the fastest");
    register(
        Kind.ENVIRONMENT,
        "boundary-itebd",
        BoundaryItebd.class,
        BoundaryScheme.Limits.class,
        "boundary MPS, truncated in canonical form; independent of ctm, and much slower");
    register(
        Kind.ENVIRONMENT,
        "vumps",
        Vumps.class,
        BoundaryScheme.Limits.class,
        "variational boundary MPS; the fast independent check of ctm");
    register(
        Kind.ENVIRONMENT,
        "belief-propagation",
        BeliefPropagation.class,
        BeliefPropagation.Settings.class,
        "one matrix on each link: cheapest, and blind to loops");
    register(
        Kind.ENVIRONMENT,
        "hotrg",
        Hotrg.class,
        Hotrg.Settings.class,
        "coarse graining, for local values at small D");
  }

  private void projectors() {
    register(
        Kind.PROJECTOR,
        "auto",
        AutoProjector.class,
        "the fixed point of corners, by cheaper moves wherever they are safe");
    register(
        Kind.PROJECTOR,
        "corners",
        CornerProjector.class,
        "from the two enlarged corners at the cut");
    register(
        Kind.PROJECTOR, "halves", HalfSystemProjector.class, "from the two halves of the system");
    register(
        Kind.PROJECTOR,
        "fishman",
        FishmanProjector.class,
        "from the roots of the two halves; costs a full SVD of each");
    register(
        Kind.PROJECTOR,
        "qr",
        QrProjector.class,
        "by QR decompositions of the plain corners, once chi has settled");
  }
}
