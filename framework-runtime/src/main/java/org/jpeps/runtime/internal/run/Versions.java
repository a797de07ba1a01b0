package org.jpeps.runtime.internal.run;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jpeps.api.tensor.Backend;
import org.jpeps.launcher.Result;
import org.jpeps.runtime.internal.io.OutputFolder;
import org.jpeps.runtime.internal.wiring.Wiring;

/** What made a result. */
public final class Versions {
  /** The layout of {@code result.json}. */
  public static final int RESULT_FORMAT = OutputFolder.RESULT_FORMAT;

  private Versions() {}

  public static String jpeps() {
    return Objects.requireNonNullElse(
        Versions.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  static Result.Provenance of(Wiring wiring) {
    Backend backend = wiring.get(Backend.class);
    Map<String, String> versions =
        new LinkedHashMap<>(
            ImmutableMap.of(
                "jpeps", jpeps(), "java", Runtime.version().toString(), "backend", backend.name()));
    backend.kernels().ifPresent(name -> versions.put("kernels", name));
    return new Result.Provenance(
        versions,
        wiring.catalog().jars().stream()
            .map(jar -> new Result.Jar(jar.jar(), jar.sha256()))
            .toList());
  }
}
