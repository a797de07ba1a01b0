package org.jpeps.launcher.internal.folder;

import com.google.common.collect.Sets;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jpeps.runtime.internal.io.Json;
import org.jpeps.runtime.internal.wiring.Catalog;

/** The jars of {@code --plugins} that a folder was made with: a comment atop its configuration. */
public record PluginRecord(List<Catalog.Jar> jars) {
  private static final String MARK = "# made with the plugins ";

  /** Empty for a configuration that release 0.2.0 or an earlier one stored. */
  static Optional<PluginRecord> in(String configuration) throws IOException {
    Optional<String> line = configuration.lines().findFirst().filter(any -> any.startsWith(MARK));
    if (line.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new PluginRecord(
            List.of(Json.read(line.get().substring(MARK.length()), Catalog.Jar[].class))));
  }

  String atop(String configuration) {
    return MARK + Json.writeCompact(jars) + "\n" + configuration;
  }

  /** A phrase on how an earlier record differs. A jar may have been moved or renamed. */
  public Optional<String> difference(PluginRecord earlier) {
    Set<String> changed = Sets.symmetricDifference(digests(), earlier.digests());
    return changed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "the jars of --plugins have other contents, %s there and %s here"
                .formatted(earlier.listed(changed), listed(changed)));
  }

  private Set<String> digests() {
    return jars.stream().map(Catalog.Jar::sha256).collect(Collectors.toSet());
  }

  private String listed(Set<String> changed) {
    List<String> named =
        jars.stream()
            .filter(jar -> changed.contains(jar.sha256()))
            .map(jar -> "%s (sha256 %.8s…)".formatted(jar.jar(), jar.sha256()))
            .toList();
    return named.isEmpty() ? "no such jar" : String.join(", ", named);
  }
}
