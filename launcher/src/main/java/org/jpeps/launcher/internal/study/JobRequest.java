package org.jpeps.launcher.internal.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.launcher.internal.study.Slurm.JobId;
import org.jpeps.runtime.internal.config.SbatchOption;
import org.jpeps.runtime.internal.config.SlurmSettings;
import org.jpeps.runtime.internal.config.Study;
import org.jpeps.runtime.internal.setup.Memory;

/**
 * What the jobs ask of Slurm: the section {@code slurm}, with the user's own options merged into
 * what jPEPS needs. An option wins over the key that means the same.
 */
final class JobRequest {
  private static final List<String> MEMORY = List.of("mem", "mem-per-cpu", "mem-per-gpu");

  /** With these a job may have more CPUs than one task, and so more memory. */
  private static final String MORE_CPUS = "exclusive|mincpus|ntasks.*|cpus-per-gpu";

  /** These are for the computation, and the report has its own or none. */
  private static final String NOT_FOR_THE_REPORT =
      "time|time-min|mem|mem-per-cpu|cpus-per-task|output|error|hold";

  /** These are written anew. Under {@code --quiet} sbatch would not tell the job's id. */
  private static final String MERGED = "array|dependency|clusters|signal|quiet";

  private static final Pattern RANGE =
      Pattern.compile("(\\d{1,9})(?:-(\\d{1,9})(?::([1-9]\\d{0,8}))?)?");
  private static final int REPORT_MEGABYTES = 2048;
  private static final int REPORT_MINUTES = 10;

  private final SlurmSettings slurm;
  private final List<SbatchOption> options;
  private final long megabytes;

  /** Checks the options, and the study against the job's memory. */
  JobRequest(Study study) {
    slurm = study.first().logistics().slurm();
    options = slurm.parsedOptions();
    checkOptions();
    int tasks = study.chains().size();
    if (IntStream.range(0, tasks).noneMatch(this::selects)) {
      throw new BadInputException(
          "slurm.options",
          "'--array=%s' selects none of the tasks, which are numbered from 0 to %d"
              .formatted(last("array").orElse(""), tasks - 1));
    }
    Memory memory = SweepRun.check(study, cpus());
    Optional<Double> asked = askedMegabytes();
    double bytes = asked.map(size -> size * (1 << 20)).orElse(1.25 * memory.needed());
    memory.checkFits(bytes, "A job");
    megabytes = (long) Math.ceil(bytes / (1 << 20));
  }

  private void checkOptions() {
    expect("wrap", "(?!)", "would replace the job's script");
    expect("export", "[\\w.,:/@+&|=-]*", "may hold only letters, digits and _.,:/@+&|=-");
    expect("cpus-per-task", "[1-9]\\d{0,3}", "needs a number of CPUs");
    expect("signal", "(?i)([BR]{1,2}:)?\\w+(@\\d{1,5})?", "needs a form such as B:USR1@300");
    String ranges = RANGE + "(," + RANGE + ")*";
    expect("array", "(" + ranges + ")?(%[1-9]\\d{0,8})?", "needs a form such as %8 or 0-99%8");
    if (MEMORY.stream().filter(name -> last(name).isPresent()).count() > 1) {
      throw new BadInputException(
          "slurm.options", "--mem, --mem-per-cpu and --mem-per-gpu exclude each other");
    }
    if (margin() >= seconds()) {
      throw new BadInputException(
          "slurm.options", "a margin of %d s leaves nothing of the time limit".formatted(margin()));
    }
  }

  private void expect(String name, String pattern, String otherwise) {
    for (SbatchOption option : options) {
      if (option.name().equals(name) && !option.value().matches(pattern)) {
        throw option.refused(otherwise);
      }
    }
  }

  int cpus() {
    return last("cpus-per-task").map(Integer::parseInt).orElse(slurm.cpus());
  }

  /** The clusters that the user named, or nothing. */
  String clusters() {
    return last("clusters").orElse("");
  }

  boolean isLimited() {
    return !limit().isEmpty();
  }

  /** Whether the user's dependency has alternatives, to which Slurm can add no condition. */
  boolean waitsForAlternatives() {
    return last("dependency").orElse("").contains("?");
  }

  boolean mayRequeue() {
    return last("no-requeue").isEmpty();
  }

  /** Whether the jobs start elsewhere than in the output folder. */
  boolean movesAway() {
    return last("chdir").isPresent();
  }

  /** Whether a chain is among those that the user's {@code --array} names, if it names any. */
  boolean selects(int chain) {
    String ranges = last("array").orElse("").replace(limit(), "");
    return ranges.isEmpty()
        || RANGE
            .matcher(ranges)
            .results()
            .anyMatch(
                range -> {
                  int first = Integer.parseInt(range.group(1));
                  int end = range.group(2) == null ? first : Integer.parseInt(range.group(2));
                  int step = range.group(3) == null ? 1 : Integer.parseInt(range.group(3));
                  return first <= chain && chain <= end && (chain - first) % step == 0;
                });
  }

  /** The options of an array that starts after some jobs, on the cluster of some others. */
  List<SbatchOption> forArray(TaskArray array, List<JobId> after, List<JobId> beside) {
    Map<String, String> own = new LinkedHashMap<>();
    own.put("array", array.indices() + limit());
    own.put("time", slurm.time());
    if (MEMORY.stream().allMatch(name -> last(name).isEmpty())) {
      own.put("mem", megabytes + "M");
    }
    if (last("cpus-per-gpu").isEmpty()) {
      own.put("cpus-per-task", String.valueOf(slurm.cpus()));
    }
    own.put("output", "slurm/%A_%a.log");
    own.put("open-mode", "append");
    if (mayRequeue()) {
      own.put("requeue", "");
    }
    boolean beforeReservation = last("signal").orElse("").matches("(?i)B?RB?:.*");
    own.put("signal", (beforeReservation ? "RB" : "B") + ":USR1@" + margin());
    String dependency = dependency(after);
    if (!dependency.isEmpty()) {
      own.put("dependency", dependency);
    }
    return merged(own, beside, MERGED);
  }

  /** The options of the report on some arrays, whose own dependencies it need not repeat. */
  List<SbatchOption> forReport(List<JobId> arrays) {
    Map<String, String> own = new LinkedHashMap<>();
    own.put("dependency", afterAny(arrays));
    own.put("time", String.valueOf(Math.max(1, Math.min(REPORT_MINUTES, seconds() / 60))));
    // A site that wants memory asked for by the CPU or the GPU may refuse --mem.
    if (last("mem-per-gpu").isEmpty()) {
      own.put(
          last("mem-per-cpu").isPresent() ? "mem-per-cpu" : "mem",
          Math.min(megabytes, REPORT_MEGABYTES) + "M");
    }
    own.put("output", "slurm/report.log");
    return merged(own, arrays, MERGED + "|" + NOT_FOR_THE_REPORT);
  }

  private List<SbatchOption> merged(Map<String, String> own, List<JobId> beside, String leftOut) {
    slurm.partition().ifPresent(name -> own.put("partition", name));
    // A job's id means something only on the cluster that took it.
    String cluster =
        beside.stream()
            .map(JobId::cluster)
            .filter(name -> !name.isEmpty())
            .findFirst()
            .orElse(clusters());
    if (!cluster.isEmpty()) {
      own.put("clusters", cluster);
    }
    List<SbatchOption> users =
        options.stream().filter(each -> !each.name().matches(leftOut)).toList();
    users.forEach(option -> own.remove(option.name()));
    return Stream.concat(
            own.entrySet().stream().map(each -> new SbatchOption(each.getKey(), each.getValue())),
            users.stream())
        .toList();
  }

  private String dependency(List<JobId> after) {
    String users = last("dependency").orElse("");
    if (after.isEmpty() || users.isEmpty()) {
      return after.isEmpty() ? users : afterAny(after);
    }
    // The alternatives hold back the submission's first array, and through it this one.
    return waitsForAlternatives() ? afterAny(after) : users + "," + afterAny(after);
  }

  private static String afterAny(List<JobId> jobs) {
    return jobs.stream().map(JobId::number).collect(Collectors.joining(":", "afterany:", ""));
  }

  /** What a job gets, where the request tells. Slurm takes 0 for all that the node has. */
  private Optional<Double> askedMegabytes() {
    if (MEMORY.stream().allMatch(name -> last(name).isEmpty())) {
      return slurm.memory().flatMap(SlurmSettings::megabytes);
    }
    return last("mem-per-cpu")
        .filter(size -> options.stream().noneMatch(option -> option.name().matches(MORE_CPUS)))
        .flatMap(SlurmSettings::megabytes)
        .map(size -> size * cpus())
        .or(() -> last("mem").flatMap(SlurmSettings::megabytes))
        .filter(size -> size > 0);
  }

  /** The time limit. Slurm has none for 0, or for a word such as {@code UNLIMITED}. */
  private long seconds() {
    String time = last("time").orElse(slurm.time());
    long seconds = time.matches(SlurmSettings.TIME) ? SlurmSettings.seconds(time) : 0;
    return seconds == 0 ? Long.MAX_VALUE : seconds;
  }

  private int margin() {
    return last("signal")
        .filter(signal -> signal.contains("@"))
        .map(signal -> Integer.parseInt(signal.substring(signal.indexOf('@') + 1)))
        .orElse(slurm.margin());
  }

  /** The end of the user's {@code --array} that limits the tasks at a time, such as {@code %8}. */
  private String limit() {
    return last("array").orElse("").replaceFirst("^[^%]*", "");
  }

  private Optional<String> last(String name) {
    return options.stream()
        .filter(option -> option.name().equals(name))
        .map(SbatchOption::value)
        .reduce((earlier, later) -> later);
  }
}
