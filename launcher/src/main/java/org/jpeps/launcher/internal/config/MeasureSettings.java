package org.jpeps.launcher.internal.config;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.plugin.Option;

/** The section {@code measure}. */
public record MeasureSettings(
    @Option(min = 1) Optional<Integer> every,
    Optional<Source> environment,
    List<String> correlators,
    @Option(min = 1, max = 100_000) int distance) {

  /** The environment that rows of the history are measured in. */
  public enum Source {
    QUICK,
    CONVERGED
  }

  /** The two operator names of each correlator, checked against a model. */
  public List<List<String>> operatorPairs(SiteSpace space) {
    List<List<String>> pairs = new ArrayList<>();
    for (String correlator : correlators) {
      String key = "measure.correlators[" + pairs.size() + "]";
      List<String> names = Splitter.on(' ').omitEmptyStrings().splitToList(correlator);
      if (names.size() != 2) {
        throw new BadInputException(key, "expected two operators, such as \"Sz Sz\"");
      }
      try {
        space.operator(correlator);
      } catch (BadInputException e) {
        throw new BadInputException(key, String.valueOf(e.getMessage()));
      }
      pairs.add(names);
    }
    return pairs;
  }
}
