package org.jpeps.runtime.internal.hocon;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOriginFactory;
import com.typesafe.config.ConfigParseOptions;
import java.io.File;
import java.net.URL;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jpeps.api.BadInputException;
import org.jpeps.runtime.internal.io.InputFiles;

/**
 * The one place where configuration text is parsed. It may include local files, and nothing else.
 */
public final class Hocon {
  /**
   * {@code key += value} is parsed as <code>key = ${?APPEND}value</code>, because the library
   * refuses {@code +=} within a list, and so in a stage.
   */
  static final String APPEND = "${?jpeps-append}";

  private static final int MAX_MEGABYTES = 1;
  private static final int MAX_DEPTH = 20;
  private static final int MAX_INCLUDES = 1000;
  private static final int MAX_MEGABYTES_IN_ALL = 4;
  private static final int MAX_SUBSTITUTIONS = 5000;
  private static final Pattern SUBSTITUTION = Pattern.compile(Typography.VERBATIM + "|\\$\\{");

  /** Quoted text or a comment; else {@code +=} and the gap before its value. */
  private static final Pattern PLUS_EQUALS =
      Pattern.compile(
          Typography.VERBATIM + "|\\+=((?:[\\s\\p{Z}\\x1C-\\x1F]++|(?:#|//)[^\\n]*+)*+)");

  private int includes;
  private long characters;
  private long substitutions;

  /** What the library was given for each file. */
  private final Map<Path, String> texts = new HashMap<>();

  private Hocon() {}

  public static Written parseFile(Path file) {
    Hocon reader = new Hocon();
    return reader.written(reader.parseFile(file, 0), file);
  }

  public static Written parse(String text, String origin) {
    Hocon reader = new Hocon();
    return reader.written(
        parse(text, origin, line -> origin, new Includes(reader, Path.of(origin), 0)),
        Path.of(origin));
  }

  /** What a program has parsed. If that has substitutions, they are found in its rendering. */
  public static Written of(Config parsed) {
    return parsed.isResolved() ? new Written.Plain(0, parsed.root()) : RenderedConfig.read(parsed);
  }

  private Written written(Config parsed, Path file) {
    try {
      return parsed.isResolved()
          ? new Written.Plain(0, parsed.root())
          : WrittenReader.read(source(file));
    } catch (StackOverflowError e) {
      throw new BadInputException(file + ": is nested too deeply");
    }
  }

  private WrittenReader.Source source(Path file) {
    return new WrittenReader.Source(
        requireNonNull(texts.get(file)),
        ConfigOriginFactory.newSimple(file.toString())::withLineNumber,
        name -> source(file.resolveSibling(new File(name).toPath())));
  }

  private Config parseFile(Path file, int depth) {
    if (depth > MAX_DEPTH) {
      throw new BadInputException(
          file + ": includes itself, or lies over " + MAX_DEPTH + " includes deep");
    }
    String text = InputFiles.readText(file, MAX_MEGABYTES);
    includes += depth > 0 ? 1 : 0;
    characters += text.length();
    if (includes > MAX_INCLUDES || characters > MAX_MEGABYTES_IN_ALL << 20) {
      throw new BadInputException(
          "%s: including it exceeds the limit of %d includes, or of %d MiB in all"
              .formatted(file, MAX_INCLUDES, MAX_MEGABYTES_IN_ALL));
    }
    return parse(text, file.toString(), line -> file + ":" + line, new Includes(this, file, depth));
  }

  /** Before parsing, whose time grows with the square of their number. */
  private void countSubstitutions(String text, String origin) {
    substitutions +=
        SUBSTITUTION.matcher(text).results().filter(token -> token.group(1) == null).count();
    if (substitutions > MAX_SUBSTITUTIONS) {
      throw new BadInputException(
          origin + ": exceeds the limit of " + MAX_SUBSTITUTIONS + " substitutions and +=");
    }
  }

  private static String withAppendsMarked(String text) {
    return PLUS_EQUALS
        .matcher(text)
        .replaceAll(
            token ->
                Matcher.quoteReplacement(
                    token.group(2) == null ? token.group() : "=" + token.group(2) + APPEND));
  }

  private static Config parse(
      String text, String origin, IntFunction<String> place, Includes includes) {
    try {
      String plain = Typography.plain(text);
      Typography.refuseDecimalCommas(plain, place);
      String marked = withAppendsMarked(plain);
      includes.reader().countSubstitutions(marked, origin);
      includes.reader().texts.put(includes.from(), marked);
      return ConfigFactory.parseString(
          marked, ConfigParseOptions.defaults().setOriginDescription(origin).setIncluder(includes));
    } catch (ConfigException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    } catch (StackOverflowError e) {
      throw new BadInputException(origin + ": is nested too deeply");
    }
  }

  private record Includes(Hocon reader, Path from, int depth)
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String name) {
      if (name.matches("(?s)[a-zA-Z][a-zA-Z0-9+.-]+:.*")) {
        throw refusal("the URL " + name);
      }
      return includeFile(context, new File(name));
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File file) {
      return reader.parseFile(from.resolveSibling(file.toPath()), depth + 1).root();
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
      throw refusal("the URL " + url);
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String resource) {
      throw refusal("the resource " + resource);
    }

    private BadInputException refusal(String what) {
      return new BadInputException(
          from + ": cannot include " + what + "; only local files can be included");
    }
  }
}
