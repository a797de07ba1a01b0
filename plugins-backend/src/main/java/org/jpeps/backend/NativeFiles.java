package org.jpeps.backend;

import java.util.Map;
import java.util.TreeMap;
import org.jpeps.api.tensor.Backend;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Loads the build of OpenBLAS that suits this machine, without its pool of threads. */
final class NativeFiles {
  /** The system property that chooses the older build on any glibc. */
  static final String OLD_GLIBC = "jpeps.old-glibc";

  /** Both builds are made for 64 threads, and have twice as many buffers. */
  private static final int BUFFERS = 128;

  private static final int LARGEST_POOL = 64;
  private static final String KERNELS = "OPENBLAS_CORETYPE";
  private static final Logger LOG = LoggerFactory.getLogger(NativeFiles.class);

  private NativeFiles() {}

  static Backend load() {
    Host host = Host.current();
    boolean old = host.hasOldGlibc() || Boolean.getBoolean(OLD_GLIBC);
    // OpenBLAS starts its pool as it loads, and only the environment can keep it from that.
    Map<String, String> variables = new TreeMap<>(Map.of("OPENBLAS_NUM_THREADS", "1"));
    // The older build goes by the processor's model, and takes slow kernels for an unknown one.
    if (old && System.getenv(KERNELS) == null) {
      host.kernels().ifPresent(name -> variables.put(KERNELS, name));
    }
    try (NativeEnvironment environment = new NativeEnvironment(variables)) {
      if (!environment.isComplete() && variables.containsKey(KERNELS)) {
        LOG.warn("OpenBLAS may be slow. Set {}={}", KERNELS, variables.get(KERNELS));
      }
      // Each caller takes a buffer, and each of OpenBLAS's own threads keeps one.
      boolean mayHavePool = !environment.isComplete() || host.hasLoadedOpenBlas();
      int callers = BUFFERS - (mayHavePool ? LARGEST_POOL : 1);
      return old ? OldBuild.backend(callers) : new OpenBlasBackend(callers);
    }
  }
}
