package org.jpeps.launcher.internal.run;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jpeps.api.tensor.Backend;
import org.jpeps.reports.internal.files.OutputFolder;

/** What made a result. */
public final class Versions {
  /** The layout of {@code result.json}. */
  public static final int RESULT_FORMAT = OutputFolder.RESULT_FORMAT;

  private Versions() {}

  public static String jpeps() {
    return Objects.requireNonNullElse(
        Versions.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  static Map<String, String> of(Backend backend) {
    Map<String, String> versions =
        new LinkedHashMap<>(
            ImmutableMap.of(
                "jpeps", jpeps(), "java", Runtime.version().toString(), "backend", backend.name()));
    backend.kernels().ifPresent(name -> versions.put("kernels", name));
    return versions;
  }
}
