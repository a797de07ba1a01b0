package org.jpeps.runtime.internal.config;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jpeps.api.BadInputException;

/**
 * An item of {@code slurm.options}, however sbatch lets it be spelt.
 *
 * @param name the long name, written out if jPEPS has to know the option
 * @param value empty for a switch
 */
public record SbatchOption(String name, String value) {
  /** Nothing in a value can end its line, or mean anything to a shell inside double quotes. */
  private static final String TEXT = "[\\p{L}\\w .,:/@+&|=%?*^~\\[\\]()-]+";

  private static final String VALUE = "(?<quote>[\"']?)(?<value>" + TEXT + ")\\k<quote>";
  private static final Pattern LONG = Pattern.compile("--([a-z-][a-z0-9-]*)(?:[= ]" + VALUE + ")?");
  private static final Pattern SHORT = Pattern.compile("-([A-Za-z])(?: ?" + VALUE + ")?");

  private static final Map<String, String> LETTERS =
      Splitter.on(' ')
          .withKeyValueSeparator(':')
          .split(
              "a:array A:account b:begin B:extra-node-info c:cpus-per-task C:constraint"
                  + " d:dependency D:chdir e:error F:nodefile G:gpus H:hold i:input J:job-name"
                  + " k:no-kill L:licenses m:distribution M:clusters n:ntasks N:nodes o:output"
                  + " O:overcommit p:partition q:qos Q:quiet s:oversubscribe S:core-spec t:time"
                  + " v:verbose w:nodelist W:wait x:exclude");

  /** Each with the shortest abbreviation that is no other option's. */
  private static final Map<String, String> ABBREVIATED =
      Splitter.on(' ')
          .withKeyValueSeparator(':')
          .split(
              "array:ar chdir:ch clusters:cluster cpus-per-task:cpus-per-t dependency:dep error:er"
                  + " exclusive:exclus export:export hold:ho job-name:j mem-per-cpu:mem-per-c"
                  + " mem-per-gpu:mem-per-g no-requeue:no-r open-mode:op output:ou partition:part"
                  + " quiet:qui signal:si time-min:time- wrap:wr");

  static SbatchOption parse(String text) {
    boolean isLong = text.startsWith("--");
    Matcher spelt = (isLong ? LONG : SHORT).matcher(text);
    if (!spelt.matches()) {
      throw new BadInputException(
          "slurm.options",
          "expected one option such as \"--account=physics\", with none of $`;#\\<>{} in its value,"
              + " not '%s'".formatted(text));
    }
    if (text.contains(" -") && Strings.isNullOrEmpty(spelt.group("quote"))) {
      throw new BadInputException(
          "slurm.options",
          "expected one option in each item, not '%s'. Quote a value that holds ' -'"
              .formatted(text));
    }
    String name = isLong ? writtenOut(spelt.group(1)) : LETTERS.get(spelt.group(1));
    if (name == null) {
      throw new BadInputException(
          "slurm.options",
          "-%s is no option of a job that jPEPS knows. Write its long name"
              .formatted(spelt.group(1)));
    }
    return new SbatchOption(name, Strings.nullToEmpty(spelt.group("value")));
  }

  private static String writtenOut(String given) {
    return ABBREVIATED.entrySet().stream()
        .filter(known -> known.getKey().startsWith(given) && given.startsWith(known.getValue()))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(given);
  }

  /** A refusal of this option's value. */
  public BadInputException refused(String reason) {
    return new BadInputException("slurm.options", "'" + this + "' " + reason);
  }

  /** As it stands in a script, after {@code #SBATCH}. */
  @Override
  public String toString() {
    String quoted = value.contains(" ") ? '"' + value + '"' : value;
    return "--" + name + (value.isEmpty() ? "" : "=" + quoted);
  }
}
