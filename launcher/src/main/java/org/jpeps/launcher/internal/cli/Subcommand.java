package org.jpeps.launcher.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command can reach: the global options and the two streams. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  final Main main() {
    return (Main) requireNonNull(spec).root().userObject();
  }

  /** For results. */
  final PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }

  /** For progress and logs. */
  final PrintWriter err() {
    return requireNonNull(spec).commandLine().getErr();
  }
}
