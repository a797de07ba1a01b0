package org.jpeps.backend;

import com.sun.jna.NativeLibrary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sets variables of the process's environment until it is closed, which Java alone cannot. */
final class NativeEnvironment implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(NativeEnvironment.class);

  private final List<String> changed = new ArrayList<>();
  private boolean complete = true;

  NativeEnvironment(Map<String, String> variables) {
    try {
      variables.forEach(
          (name, value) -> {
            if (!value.equals(System.getenv(name))) {
              set(name, value);
              changed.add(name);
            }
          });
    } catch (LinkageError e) {
      LOG.debug("The environment cannot be changed", e);
      complete = false;
    }
  }

  /** Whether every variable has its value. */
  boolean isComplete() {
    return complete;
  }

  @Override
  public void close() {
    // Java keeps its own copy, which still has the earlier values.
    changed.forEach(name -> set(name, System.getenv(name)));
  }

  private static void set(String name, @Nullable String value) {
    NativeLibrary process = NativeLibrary.getProcess();
    if (value == null) {
      process.getFunction("unsetenv").invokeInt(new Object[] {name});
    } else {
      process.getFunction("setenv").invokeInt(new Object[] {name, value, 1});
    }
  }
}
