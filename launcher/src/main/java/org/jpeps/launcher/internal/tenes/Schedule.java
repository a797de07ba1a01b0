package org.jpeps.launcher.internal.tenes;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table {@code parameter}, as an environment and stages. */
final class Schedule {
  private static final int MOST = 1_000_000_000;
  private static final String FIXED = "jPEPS has a fixed cutoff of its own";

  private final Table parameter;
  private final Table general;
  private final String mode;
  private final List<String> stages = new ArrayList<>();
  private final String hocon;

  Schedule(Table parameter, boolean wide) {
    this.parameter = parameter;
    this.general = parameter.table("general");
    this.mode =
        switch (Splitter.on(' ').splitToList(general.text("mode", "ground")).get(0)) {
          case "ground" -> "imaginary";
          case "time" -> "real";
          case "finite" -> "thermal";
          default ->
              throw general.refusal(
                  "mode",
                  "expected \"ground state\", \"time evolution\" or \"finite temperature\"");
        };

    addStages(parameter.table("simple_update"), "update.type = simple", true);
    Table full = parameter.table("full_update");
    String fit = fit(full);
    if (wide || (!seeksGroundState() && !stages.isEmpty())) {
      addStages(full, fit, false);
      if (!steps(full).isEmpty()) {
        full.unhonoured(
            "num_step",
            wide
                ? "the full update takes no bond beyond a plaquette, so it is left out. For a ground state, add a stage with update.type = variational"
                : "is not used by TeNeS either, since the simple update has steps");
      }
    } else {
      addStages(full, fit, true);
    }
    this.hocon = settings();
    nameTheRest();
  }

  boolean seeksGroundState() {
    return mode.equals("imaginary");
  }

  boolean isThermal() {
    return mode.equals("thermal");
  }

  boolean hasSteps() {
    return !stages.isEmpty();
  }

  String hocon() {
    return hocon;
  }

  private List<Integer> steps(Table update) {
    List<Integer> steps =
        update
            .list(
                "num_step",
                node -> node.isInt() && node.asInt() >= 0,
                "a number of steps, or a list of them")
            .stream()
            .map(JsonNode::asInt)
            .toList();
    return steps.isEmpty() || steps.get(0) == 0 ? List.of() : steps;
  }

  /** A step of TeNeS adds 2 τ to β, and one of ours τ. */
  private void addStages(Table update, String settings, boolean used) {
    List<Double> taus =
        update
            .list(
                "tau",
                node -> Table.isFinite(node) && node.asDouble() > 0 && node.asDouble() < MOST,
                "a positive time step, or a list of them")
            .stream()
            .map(JsonNode::asDouble)
            .toList();
    List<Integer> steps = steps(update);
    for (int i = 0;
        used && i < (seeksGroundState() ? Math.min(1, steps.size()) : steps.size());
        i++) {
      double tau = taus.isEmpty() ? 0.01 : taus.get(Math.min(i, taus.size() - 1));
      stages.add(
          "%s, evolution { tau = %s, steps = %d }"
              .formatted(settings, Table.shown(isThermal() ? 2 * tau : tau), steps.get(i)));
    }
    if (used && seeksGroundState() && !steps.isEmpty() && Math.max(taus.size(), steps.size()) > 1) {
      update.unhonoured(
          taus.size() > 1 ? "tau" : "num_step",
          "only its first entry counts in a ground-state run, as in TeNeS");
    }
  }

  private static String fit(Table full) {
    return "update { type = %s, fit { max-sweeps = %d, tolerance = %s } }, gauge.type = %s"
        .formatted(
            full.flag("fastfullupdate", true) ? "fast-full" : "full",
            full.count("iteration_max", 100, 0, MOST),
            Table.shown(full.positive("convergence_epsilon", 1e-6)),
            full.flag("gauge_fix", true) ? "local" : "positive");
  }

  private String settings() {
    Table ctm = parameter.table("ctm");
    StringBuilder text = new StringBuilder();
    text.append(
        "environment { type = %s, chi = %d, max-sweeps = %d, tolerance = %s }\n"
            .formatted(
                ctm.flag("meanfield_env", false) ? "belief-propagation" : "ctm",
                ctm.count("dimension", 2, 1, MOST),
                ctm.count("iteration_max", 100, 1, MOST),
                Table.shown(ctm.positive("convergence_epsilon", 1e-6))));
    text.append(
        "evolution { mode = %s, order = 1%s }\n".formatted(mode, hasSteps() ? "" : ", steps = 0"));
    int interval = general.count("measure_interval", 10, 1, MOST);
    if (!seeksGroundState()) {
      text.append("measure.every = ").append(interval).append('\n');
    }
    text.append("seed = ")
        .append(parameter.table("random").count("seed", 11, 0, Integer.MAX_VALUE))
        .append('\n');
    if (hasSteps()) {
      text.append(
          stages.stream()
              .map(stage -> "  { " + stage + " }\n")
              .collect(Collectors.joining("", "stages = [\n", "]\n")));
    }
    return text.toString();
  }

  private void nameTheRest() {
    if (general.flag("is_real", false)) {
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
          "the tensor files of TeNeS cannot be read. state.initial { type = file } takes a state.h5");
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
    ctm.unhonoured("projector_cutoff", FIXED);
    if (!ctm.flag("projector_corner", true)) {
      ctm.unhonoured("projector_corner", "projectors always come from two corners");
    }
    Stream.of("use_rsvd", "rsvd_oversampling_factor")
        .forEach(
            key ->
                ctm.unhonoured(
                    key, "the leading singular vectors are iterated until they are resolved"));
    if (ctm.flag("meanfield_env", false) && !steps(parameter.table("full_update")).isEmpty()) {
      ctm.unhonoured("meanfield_env", "here the full update works in that environment too");
    }
  }
}
