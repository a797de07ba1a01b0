package org.jpeps.runtime.internal.hocon;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jpeps.api.BadInputException;

/**
 * Finds the structure of a text that has substitutions, of which the library shows nothing before
 * it has resolved them. The library has checked the syntax, and reads every key and simple value.
 */
final class WrittenReader {
  private static final String ABSENT = "${?jpeps-absent}";

  private final Source source;
  private final Tokens tokens;
  private final AtomicInteger ranks;

  /** The key of the object that includes this text. */
  private final List<String> base;

  /** Whether the library wrote the text. It puts that key before each reference, without a mark. */
  private final boolean rendered;

  /**
   * A text.
   *
   * @param place the origin of what stands on a line
   * @param includes the text that an include names
   */
  record Source(String text, IntFunction<ConfigOrigin> place, Function<String, Source> includes) {}

  private WrittenReader(Source source, AtomicInteger ranks, List<String> base, boolean rendered) {
    this.rendered = rendered;
    this.source = source;
    this.tokens = new Tokens(source.text());
    this.ranks = ranks;
    this.base = base;
  }

  static Written read(Source source) {
    return new WrittenReader(source, new AtomicInteger(), List.of(), false).document();
  }

  /** The values of a rendered object's only key, as if they stood at a path. */
  static Written readOnlyField(Source rendered, List<String> path, AtomicInteger ranks) {
    WrittenReader reader = new WrittenReader(rendered, ranks, List.of(), true);
    Tokens tokens = reader.tokens;
    List<Written> values = new ArrayList<>();
    for (tokens.skip("{"); tokens.peek().kind() == Tokens.Kind.TEXT; tokens.skip(",")) {
      tokens.text();
      tokens.skip(":");
      values.add(reader.value(path));
    }
    return values.stream().reduce((earlier, later) -> later.over(earlier)).orElseThrow();
  }

  private Written document() {
    tokens.skip("");
    if (tokens.peek().is("{")) {
      tokens.take();
    }
    return object(base);
  }

  private Written object(List<String> path) {
    Written object =
        new Written.Fields(
            ranks.getAndIncrement(), Map.of(), source.place().apply(tokens.peek().line()));
    for (tokens.skip(","); tokens.peek().kind() == Tokens.Kind.TEXT; tokens.skip(",")) {
      object = (tokens.peek().text().equals("include") ? included(path) : field(path)).over(object);
    }
    tokens.take();
    return object;
  }

  private Written included(List<String> path) {
    while (!tokens.peek().text().startsWith("\"")) {
      tokens.take();
    }
    Tokens.Token name = tokens.take();
    tokens.text();
    return new WrittenReader(
            source.includes().apply(String.valueOf(simple(name.text(), name.line()).unwrapped())),
            ranks,
            path,
            false)
        .document();
  }

  private Written field(List<String> parent) {
    int line = tokens.peek().line();
    int rank = ranks.getAndIncrement();
    List<String> keys = keys(tokens.text());
    tokens.skip("=:");
    Written value = value(ImmutableList.<String>builder().addAll(parent).addAll(keys).build());
    for (String key : Lists.reverse(keys)) {
      value = new Written.Fields(rank, Map.of(key, value), source.place().apply(line));
    }
    return value;
  }

  private Written value(List<String> path) {
    ConfigOrigin origin = source.place().apply(tokens.peek().line());
    int rank = ranks.getAndIncrement();
    List<Written> pieces = new ArrayList<>();
    if (tokens.peek().text().equals(Hocon.APPEND)) {
      tokens.take();
      pieces.add(new Written.Earlier(ranks.getAndIncrement()));
      if (endsValue(tokens.peek()) || tokens.peek().kind() == Tokens.Kind.BLANK) {
        throw new BadInputException(Origins.describe(origin) + ": += needs a value after it");
      }
      pieces.add(new Written.Items(ranks.getAndIncrement(), List.of(value(List.of())), origin));
    }
    while (!endsValue(tokens.peek())) {
      piece(path, pieces);
    }
    return pieces.size() == 1 && !(pieces.get(0) instanceof Written.Reference)
        ? pieces.get(0)
        : new Written.Expression(rank, ranks.get() - 1, path, pieces, origin);
  }

  private static boolean endsValue(Tokens.Token token) {
    return token.is(",]}")
        || token.kind() == Tokens.Kind.NEWLINE
        || token.kind() == Tokens.Kind.END;
  }

  /** Adds the next piece of a value. Objects, or lists, that stand side by side are joined. */
  private void piece(List<String> path, List<Written> pieces) {
    Tokens.Token first = tokens.peek();
    Written before = Iterables.getLast(pieces, null);
    if (first.kind() == Tokens.Kind.SUBSTITUTION) {
      pieces.add(reference(tokens.take(), path));
    } else if (first.is("{")) {
      tokens.take();
      Written object = object(path);
      pieces.add(
          before instanceof Written.Fields
              ? object.over(pieces.remove(pieces.size() - 1))
              : object);
    } else if (first.is("[")) {
      pieces.add(
          list(
              before instanceof Written.Items
                  ? (Written.Items) pieces.remove(pieces.size() - 1)
                  : new Written.Items(
                      ranks.getAndIncrement(), List.of(), source.place().apply(first.line()))));
    } else {
      String space = first.kind() == Tokens.Kind.BLANK ? tokens.take().text() : "";
      boolean blank = tokens.peek().kind() != Tokens.Kind.TEXT;
      String text = space + tokens.text();
      // The library renders a blank in quotes, which would make it text beside a list.
      if (rendered
          && text.matches("\" +\"")
          && before instanceof Written.Reference
          && tokens.peek().kind() == Tokens.Kind.SUBSTITUTION) {
        text = text.replace("\"", "");
      }
      // Blanks count only between simple values, so the library must see those on either side.
      String left = before instanceof Written.Reference ? ABSENT : "";
      String right = tokens.peek().kind() == Tokens.Kind.SUBSTITUTION ? ABSENT : "";

      if (!blank || (!left.isEmpty() && !right.isEmpty())) {
        pieces.add(
            new Written.Plain(ranks.getAndIncrement(), simple(left + text + right, first.line())));
      }
    }
  }

  private Written list(Written.Items before) {
    List<Written> items = new ArrayList<>(before.items());
    tokens.take();
    for (tokens.skip(","); !tokens.peek().is("]"); tokens.skip(",")) {
      items.add(value(List.of()));
    }
    tokens.take();
    return new Written.Items(before.rank(), items, before.origin());
  }

  /** An included file looks in the object around it first. */
  private Written reference(Tokens.Token token, List<String> owner) {
    ConfigValue parsed =
        requireNonNull(ConfigFactory.parseString("v = " + token.text()).root().get("v"));
    String target = parsed.render().replaceAll("^\\$\\{\\??|}$", "");
    if (target.endsWith("[]")) {
      // The library's notation for a list in environment variables.
      return new Written.Reference(ranks.getAndIncrement(), List.of(), parsed);
    }
    List<String> path = ConfigUtil.splitPath(target);
    List<List<String>> paths = new ArrayList<>(List.of(path));
    if (!base.isEmpty()) {
      paths.add(0, ImmutableList.<String>builder().addAll(base).addAll(path).build());
    }
    for (int length = 1;
        rendered
            && !path.equals(owner)
            && length < Math.min(path.size(), owner.size())
            && path.subList(0, length).equals(owner.subList(0, length));
        length++) {
      paths.add(path.subList(length, path.size()));
    }
    return new Written.Reference(ranks.getAndIncrement(), paths, parsed);
  }

  private static List<String> keys(String text) {
    List<String> keys = new ArrayList<>();
    ConfigValue rest = ConfigFactory.parseString(text + "\n= 0").root();
    while (rest instanceof ConfigObject object) {
      keys.add(Iterables.getOnlyElement(object.keySet()));
      rest = Iterables.getOnlyElement(object.values());
    }
    return keys;
  }

  private ConfigValue simple(String text, int line) {
    return requireNonNull(
            ConfigFactory.parseString("v = " + text)
                .resolve(ConfigResolveOptions.noSystem())
                .root()
                .get("v"))
        .withOrigin(source.place().apply(line));
  }
}
