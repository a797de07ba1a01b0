package org.jpeps.launcher.internal.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jpeps.api.BadInputException;
import org.jpeps.launcher.internal.folder.FolderLock;
import org.jpeps.launcher.internal.study.FolderRun;
import org.jpeps.runtime.internal.run.Versions;
import org.jpeps.runtime.internal.wiring.Catalog;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point, which turns every failure into one message and an exit code. */
@Command(
    name = "jpeps",
    description = "Ground states and dynamics of 2D quantum lattice models, by iPEPS.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      RunCommand.class,
      CheckCommand.class,
      PluginsCommand.class,
      ReportCommand.class,
      ExportCommand.class,
      ImportCommand.class,
      SubmitCommand.class
    })
public final class Main {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  @CommandLine.Option(
      names = "--plugins",
      paramLabel = "PATH",
      scope = ScopeType.INHERIT,
      description = "A plugin jar, or a folder of jars. May be repeated.")
  private List<Path> plugins = new ArrayList<>();

  @CommandLine.Option(
      names = "--threads",
      paramLabel = "N",
      scope = ScopeType.INHERIT,
      description = "Most threads to compute with. Default: the CPUs given to the process.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @CommandLine.Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Log more, and show stack traces.")
  private boolean verbose;

  private Main() {}

  public static void main(String[] arguments) {
    if (List.of(arguments).contains("--verbose")) {
      System.setProperty("org.slf4j.simpleLogger.log.org.jpeps", "debug");
    }
    Locale.setDefault(Locale.ROOT);
    // Nothing here is intercepted, and generating classes would only slow the start.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    System.exit(execute(arguments, writer(System.out), writer(System.err)));
  }

  /** Runs one command line, and returns its exit code. */
  public static int execute(String[] arguments, PrintWriter out, PrintWriter err) {
    Main main = new Main();
    CommandLine commandLine =
        new CommandLine(main)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setExecutionExceptionHandler((failure, command, parsed) -> main.report(failure, err));
    try {
      return commandLine.execute(arguments);
    } catch (OutOfMemoryError | LinkageError e) {
      return main.report(e, err);
    } finally {
      out.flush();
    }
  }

  int threads() {
    if (threads < 1 || threads > 4096) {
      throw new BadInputException("--threads must be from 1 to 4096, not " + threads);
    }
    return threads;
  }

  Catalog catalog() {
    return PluginJars.catalog(plugins);
  }

  /** The words that start this program again, with the same plugins, from any folder. */
  List<String> command() {
    List<String> words = new ArrayList<>(List.of(System.getProperty("jpeps.command", "jpeps")));
    plugins.forEach(
        path -> Collections.addAll(words, "--plugins", path.toAbsolutePath().toString()));
    return words;
  }

  private int report(Throwable failure, PrintWriter err) {
    err.println("jpeps: " + FolderRun.explain(failure));

    if (verbose) {
      failure.printStackTrace(err);
    }
    err.flush();
    boolean refused = failure instanceof BadInputException || failure instanceof FolderLock.Taken;
    return refused ? BAD_INPUT : FAILED;
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"jpeps " + Versions.jpeps()};
    }
  }
}
