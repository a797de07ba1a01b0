package org.jpeps.launcher.internal.tenes;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jpeps.runtime.internal.config.EvolutionSettings.Mode;

/** The table {@code parameter}, as an environment and stages. */
final class Schedule {
  private static final int MOST = 1_000_000_000;
  private static final String FIXED = "jPEPS has a fixed cutoff of its own";

  /** Stands in for a tolerance of 0, by which TeNeS makes all its iterations. */
  private static final double TIGHTEST = 1e-14;

  private static final ImmutableMap<String, Mode> MODES_BY_BEGINNING =
      ImmutableMap.of("ground", Mode.IMAGINARY, "time", Mode.REAL, "finite", Mode.THERMAL);

  private final Table parameter;
  private final Table general;
  private final Mode mode;
  private final List<Integer> intervals;
  private final List<String> stages = new ArrayList<>();
  private final String hocon;

  Schedule(Table parameter, boolean wide) {
    this.parameter = parameter;
    this.general = parameter.table("general");
    String written = general.text("mode", "ground");
    this.mode =
        MODES_BY_BEGINNING.entrySet().stream()
            .filter(known -> written.startsWith(known.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElseThrow(
                () ->
                    general.refusal(
                        "mode",
                        "expected \"ground state\", \"time evolution\" or \"finite temperature\""));
    this.intervals =
        general.wholeNumbers(
            "measure_interval",
            10,
            seeksGroundState() ? Integer.MIN_VALUE : 1,
            "a positive number of steps, or a list of them");
    addUpdates(wide);
    this.hocon = settings();
    nameTheRest();
  }

  boolean seeksGroundState() {
    return mode == Mode.IMAGINARY;
  }

  boolean isThermal() {
    return mode == Mode.THERMAL;
  }

  boolean hasSteps() {
    return !stages.isEmpty();
  }

  /** Whether TeNeS would draw its random numbers real. */
  boolean isReal() {
    return general.flag("is_real", false);
  }

  String hocon() {
    return hocon;
  }

  /** A ground state takes both updates in turn, and the other modes take one. */
  private void addUpdates(boolean wide) {
    Table full = parameter.table("full_update");
    Steps simpleSteps = new Steps(parameter.table("simple_update"));
    Steps fullSteps = new Steps(full);
    String fit = fit(full);
    boolean simple = mode == Mode.REAL ? simpleSteps.begin() : simpleSteps.areAny();
    if (simple) {
      addStages(simpleSteps, "update.type = simple");
    } else if (simpleSteps.areAny()) {
      parameter
          .table("simple_update")
          .unhonoured("num_step", "is not used by TeNeS either, since its first entry is 0");
    }
    if (!fullSteps.areAny()) {
      return;
    }
    if (wide) {
      full.unhonoured(
          "num_step",
          "the full update takes no bond beyond a plaquette, so it is left out. For a ground state, add a stage with update.type = variational");
    } else if (simple && !seeksGroundState()) {
      full.unhonoured(
          "num_step", "is left out: outside a ground-state run TeNeS makes only one update");
    } else {
      addStages(fullSteps, fit);
      if (isThermal()) {
        full.unhonoured("num_step", "TeNeS has no thermal full update, and here it is made");
      }
      if (usesMeanField()) {
        parameter
            .table("ctm")
            .unhonoured("meanfield_env", "here the full update works in that environment too");
      }
    }
  }

  /** A thermal step of TeNeS adds 2 τ to β, and one of ours τ. */
  private void addStages(Steps steps, String update) {
    for (Steps.Group group : seeksGroundState() ? steps.firstGroup() : steps.allGroups()) {
      int interval = Steps.orLast(intervals, group.number());
      stages.add(
          "%s, evolution { tau = %s, steps = %d }%s"
              .formatted(
                  update,
                  Table.shown(isThermal() ? 2 * group.tau() : group.tau()),
                  group.count(),
                  seeksGroundState() || interval == intervals.get(0)
                      ? ""
                      : ", measure.every = " + interval));
    }
  }

  /** At finite temperature TeNeS measures by CTM, whatever {@code meanfield_env} says. */
  private boolean usesMeanField() {
    return parameter.table("ctm").flag("meanfield_env", false) && !isThermal();
  }

  private static String fit(Table full) {
    return "update { type = %s, fit { max-sweeps = %d, tolerance = %s } }, gauge.type = %s"
        .formatted(
            full.flag("fastfullupdate", true) ? "fast-full" : "full",
            full.count("iteration_max", 100, 0, MOST),
            tolerance(full),
            full.flag("gauge_fix", true) ? "local" : "positive");
  }

  private static String tolerance(Table iteration) {
    double written = iteration.number("convergence_epsilon", 1e-6);
    if (written <= 0) {
      iteration.unhonoured(
          "convergence_epsilon", "must be positive here, and " + TIGHTEST + " stands in");
    }
    return Table.shown(written <= 0 ? TIGHTEST : written);
  }

  private String settings() {
    Table ctm = parameter.table("ctm");
    int sweeps = ctm.count("iteration_max", 100, 0, MOST);
    if (sweeps == 0) {
      ctm.unhonoured("iteration_max", "at least one sweep is made");
    }
    StringBuilder text = new StringBuilder();
    text.append(
        "environment { type = %s, chi = %d, max-sweeps = %d, tolerance = %s }\n"
            .formatted(
                usesMeanField() ? "belief-propagation" : "ctm",
                ctm.count("dimension", 2, 1, MOST),
                Math.max(1, sweeps),
                tolerance(ctm)));
    text.append(
        "evolution { mode = %s, order = 1%s }\n".formatted(mode, hasSteps() ? "" : ", steps = 0"));
    if (!seeksGroundState()) {
      text.append("measure.every = ").append(intervals.get(0)).append('\n');
    }
    text.append("seed = ").append(parameter.table("random").whole("seed", 11)).append('\n');
    if (hasSteps()) {
      text.append(
          stages.stream()
              .map(stage -> "  { " + stage + " }\n")
              .collect(Collectors.joining("", "stages = [\n", "]\n")));
    }
    return text.toString();
  }

  private void nameTheRest() {
    if (isReal()) {
      general.unhonoured(
          "is_real", "numbers are real unless a term or the mode needs complex ones");
    }
    if (!general.flag("measure", true)) {
      general.unhonoured("measure", "every run is measured");
    }
    if (general.number("iszero_tol", 0) != 0) {
      general.unhonoured("iszero_tol", "no entry of an operator is dropped");
    }
    general.unhonoured("output", "give the folder to jpeps run, with --out");
    if (!general.text("tensor_save", "").isEmpty()) {
      general.unhonoured(
          "tensor_save", "the state is always saved, as state.h5 in the output folder");
    }
    if (!general.text("tensor_load", "").isEmpty()) {
      general.unhonoured(
          "tensor_load",
          "the tensor files of TeNeS cannot be read, so this starts as it would without them. To go on from an earlier run, set state.initial { type = file, path = ITS_FOLDER }");
    }

    Table simple = parameter.table("simple_update");
    simple.unhonoured("lambda_cutoff", FIXED);
    if (simple.flag("gauge_fix", false)) {
      simple.unhonoured("gauge_fix", "the gauge is fixed once, before the first step");
    }
    Stream.of("gauge_maxiter", "gauge_convergence_epsilon")
        .forEach(key -> simple.unhonoured(key, "the gauge is fixed once, to rounding"));
    Stream.of("env_cutoff", "inverse_precision")
        .forEach(key -> parameter.table("full_update").unhonoured(key, FIXED));

    Table ctm = parameter.table("ctm");
    if (ctm.flag("meanfield_env", false) && isThermal()) {
      ctm.unhonoured("meanfield_env", "does nothing at finite temperature in TeNeS either");
    }
    ctm.unhonoured("projector_cutoff", FIXED);
    if (!ctm.flag("projector_corner", true)) {
      ctm.unhonoured("projector_corner", "projectors always come from two corners");
    }
    Stream.of("use_rsvd", "rsvd_oversampling_factor")
        .forEach(
            key ->
                ctm.unhonoured(
                    key, "the leading singular vectors are iterated until they are resolved"));
  }
}
