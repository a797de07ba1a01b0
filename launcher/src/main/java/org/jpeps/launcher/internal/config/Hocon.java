package org.jpeps.launcher.internal.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jpeps.api.BadInputException;

/** The one place where configuration text is parsed. */
final class Hocon {
  private Hocon() {}

  static Config parseFile(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(file + ": no such file" + InputFiles.suggestion(file));
    }
    try {
      return ConfigFactory.parseFile(
          file.toFile(),
          ConfigParseOptions.defaults().setSyntax(ConfigSyntax.CONF).setAllowMissing(false));
    } catch (ConfigException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
  }

  static Config parse(String text, String origin) {
    try {
      return ConfigFactory.parseString(
          text, ConfigParseOptions.defaults().setOriginDescription(origin));
    } catch (ConfigException e) {
      throw new BadInputException(e.getMessage() + " (in '" + text + "')");
    }
  }
}
