package org.jpeps.launcher.internal.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import java.io.File;
import java.net.URL;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.jpeps.api.BadInputException;

/**
 * The one place where configuration text is parsed. It may include local files, and nothing else.
 */
final class Hocon {
  private static final int MAX_MEGABYTES = 1;
  private static final int MAX_DEPTH = 20;

  private Hocon() {}

  static Config parseFile(Path file) {
    return parseFile(file, 0);
  }

  static Config parse(String text, String origin) {
    return parse(text, origin, line -> origin, new Includes(Path.of(origin), 0));
  }

  private static Config parseFile(Path file, int depth) {
    if (depth > MAX_DEPTH) {
      throw new BadInputException(
          file + ": includes itself, or lies over " + MAX_DEPTH + " includes deep");
    }
    return parse(
        InputFiles.readText(file, MAX_MEGABYTES),
        file.toString(),
        line -> file + ":" + line,
        new Includes(file, depth));
  }

  private static Config parse(
      String text, String origin, IntFunction<String> place, Includes includes) {
    try {
      String plain = Typography.plain(text);
      Typography.refuseDecimalCommas(plain, place);
      return ConfigFactory.parseString(
          plain, ConfigParseOptions.defaults().setOriginDescription(origin).setIncluder(includes));
    } catch (ConfigException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    } catch (StackOverflowError e) {
      throw new BadInputException(origin + ": is nested too deeply");
    }
  }

  private record Includes(Path from, int depth)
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
      return parseFile(from.resolveSibling(file.toPath()), depth + 1).root();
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
