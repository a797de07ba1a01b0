package org.jpeps.runtime.internal.config;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jpeps.api.BadInputException;
import org.jpeps.api.plugin.Option;

/** The section {@code slurm}. Its texts go into a script, so each must match a narrow pattern. */
public record SlurmSettings(
    String time,
    @Option(min = 1, max = 65_535) int margin,
    Optional<String> memory,
    @Option(min = 1, max = 4096) int cpus,
    Optional<String> partition,
    List<String> options) {
  public static final String TIME = "(\\d{1,4}-)?\\d{1,6}(:\\d{1,2}){0,2}";

  public SlurmSettings {
    match("time", time, TIME, "a time such as \"02:00:00\"");
    memory.ifPresent(
        size -> match("memory", size, "(?i)[1-9]\\d{0,8}[MGT]B?", "a size such as 8G"));
    partition.ifPresent(name -> match("partition", name, "[\\w.,-]+", "a partition's name"));
    options.forEach(SbatchOption::parse);
    if (margin >= seconds(time)) {
      throw new BadInputException(
          "slurm.margin", margin + " s leaves nothing of the time limit " + time);
    }
  }

  public List<SbatchOption> parsedOptions() {
    return options.stream().map(SbatchOption::parse).toList();
  }

  /** A size as sbatch takes it, in megabytes, which are also the unit if it names none. */
  public static Optional<Double> megabytes(String size) {
    Matcher parts = Pattern.compile("(\\d+)(?:([KMGT])B?)?").matcher(size.toUpperCase(Locale.ROOT));
    if (!parts.matches()) {
      return Optional.empty();
    }
    int power = parts.group(2) == null ? 0 : "KMGT".indexOf(parts.group(2)) - 1;
    return Optional.of(Double.parseDouble(parts.group(1)) * Math.pow(1024, power));
  }

  /** Without days, one or two fields start at minutes; otherwise the first is hours. */
  public static long seconds(String time) {
    int dash = time.indexOf('-');
    List<String> fields = Splitter.on(':').splitToList(time.substring(dash + 1));
    long total = dash < 0 ? 0 : 86_400 * Long.parseLong(time.substring(0, dash));
    long unit = dash < 0 && fields.size() < 3 ? 60 : 3600;
    for (String field : fields) {
      total += unit * Long.parseLong(field);
      unit /= 60;
    }
    return total;
  }

  private static void match(String key, String value, String pattern, String expected) {
    if (!value.matches(pattern)) {
      throw new BadInputException("slurm." + key, "expected " + expected + ", not '" + value + "'");
    }
  }
}
