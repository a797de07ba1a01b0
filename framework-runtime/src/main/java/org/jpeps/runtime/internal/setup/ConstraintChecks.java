package org.jpeps.runtime.internal.setup;

import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.SquareSymmetric;
import org.jpeps.api.internal.settings.Scalars;
import org.jpeps.api.internal.settings.Settings;
import org.jpeps.api.model.Filling;
import org.jpeps.api.model.Magnetisation;
import org.jpeps.api.model.Model;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.update.Ansatz;
import org.jpeps.runtime.internal.config.Stage;
import org.jpeps.runtime.internal.wiring.Choice;
import org.jpeps.runtime.internal.wiring.Wiring;

/** What a stage's filling, magnetisation and ansatz need of its other settings. */
final class ConstraintChecks {
  private static final String MU = "model.mu";

  private ConstraintChecks() {}

  /** Refuses what cannot go together; {@code before} is the stage before, if any. */
  static void of(Stage stage, Wiring wiring, Optional<Stage> before) {
    chemicalPotential(stage, wiring, before);
    if (stage.mixed() && stage.magnetisation().isPresent()) {
      throw new BadInputException(
          Magnetisation.KEY, "cannot be fixed in a thermal run. Set a field");
    }
    if (stage.mixed()
        && before.filter(last -> !last.filling().equals(stage.filling())).isPresent()
        && (stage.isThermal() || stage.filling().isPresent())) {
      throw new BadInputException(Filling.KEY, "must be the same throughout a thermal run");
    }
    if (stage.mixed() && stage.filling().isPresent() && stage.seeksGroundState()) {
      throw new BadInputException(
          Filling.KEY,
          "is not held by imaginary time after a thermal stage. Go on with evolution.mode = thermal");
    }
    if (wiring.get(EnvironmentScheme.class).is(SquareSymmetric.class)
        && stage.magnetisation().filter(fixed -> fixed.perSite() != 0).isPresent()) {
      throw new BadInputException(
          Magnetisation.KEY,
          "can only be 0 with %s, whose two sublattices are opposite. ctm takes any"
              .formatted(stage.type(Kind.ENVIRONMENT)));
    }
    if (stage.choice(Kind.ANSATZ).settings() instanceof Ansatz.Links links
        && links.bondDimension() != stage.bondDimension()) {
      throw new BadInputException(
          "state.D",
          "must be %d for this state.ansatz, or be left out".formatted(links.bondDimension()));
    }
    if (wiring.get(Ansatz.class).restricts()
        && (stage.evolution().stepLimit() > 0 || before.isEmpty())
        && !wiring.get(EnvironmentScheme.class).is(SquareSymmetric.class)) {
      throw new BadInputException(
          "state.ansatz.type",
          "%s needs environment.type = c4v and update.type = variational. A later stage with evolution.steps = 0 may measure in any environment"
              .formatted(stage.type(Kind.ANSATZ)));
    }
    if (wiring.get(Ansatz.class).restricts()
        && !List.of(Magnetisation.SPIN).containsAll(stage.symmetry())) {
      throw new BadInputException("state.symmetry", "is left to state.ansatz");
    }
  }

  private static void chemicalPotential(Stage stage, Wiring wiring, Optional<Stage> before) {
    Choice model = stage.choice(Kind.MODEL);
    ConfigValue mu = model.options().get("mu");
    boolean builtIn =
        wiring
                .catalog()
                .defaults()
                .hasPath(ConfigUtil.joinPath("model", model.plugin().name(), "mu"))
            && !Settings.isAbsent(
                wiring
                    .catalog()
                    .defaults()
                    .getValue(ConfigUtil.joinPath("model", model.plugin().name(), "mu")));
    if (mu != null && Settings.isAbsent(mu) && builtIn && stage.filling().isEmpty()) {
      throw new BadInputException(
          MU, "can be auto only beside the state.filling that it is to give");
    }
    if (stage.filling().isPresent()
        && stage.mixed()
        && mu != null
        && !Settings.isAbsent(mu)
        && Scalars.quotient(Scalars.raw(mu)).orElse(1) != 0) {
      throw new BadInputException(MU, "follows from state.filling in a thermal run. Leave it out");
    }
    if (!stage.leavesChemicalPotentialOpen() || stage.mixed()) {
      return;
    }
    stage.filling().orElseThrow().check(wiring.get(Model.class).space());
    if (stage.symmetry().contains(Filling.NUMBER)) {
      throw new BadInputException(
          MU,
          "cannot be sought where state.symmetry conserves n, since the density then ignores it");
    }
    if (!stage.seeksGroundState() && before.isEmpty()) {
      throw new BadInputException(
          MU, "can be sought only by steps towards the ground state, and this stage makes none");
    }
  }
}
