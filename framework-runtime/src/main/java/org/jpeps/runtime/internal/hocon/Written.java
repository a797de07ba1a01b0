package org.jpeps.runtime.internal.hocon;

import com.google.common.collect.Lists;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A value as it was written, before its substitutions are made. */
public sealed interface Written {
  /** Of two values for one key, the one written later has the higher rank. */
  int rank();

  /** The same, less whatever was written for one key. */
  default Written without(List<String> path) {
    return this;
  }

  /**
   * This value, written for a key that already has one. Objects merge, and any other literal hides.
   */
  default Written over(Written earlier) {

    List<Written> stack =
        new ArrayList<>(
            earlier instanceof Repeated repeated ? repeated.values() : List.of(earlier));
    for (Written later :
        this instanceof Repeated repeated ? Lists.reverse(repeated.values()) : List.of(this)) {
      if (later instanceof Fields object && stack.get(0) instanceof Fields below) {
        Map<String, Written> merged = new TreeMap<>(below.fields());
        object
            .fields()
            .forEach((key, field) -> merged.merge(key, field, (old, added) -> added.over(old)));
        stack.set(
            0,
            new Fields(
                below.rank(), merged, below.fields().isEmpty() ? object.origin() : below.origin()));
      } else if (later.isLiteral() && !(later instanceof Fields)) {
        stack = new ArrayList<>(List.of(later));
      } else if (later.isLiteral() && stack.get(0) instanceof Items hidden) {
        stack =
            new ArrayList<>(List.of(later, new Items(hidden.rank(), List.of(), hidden.origin())));
      } else {
        stack.add(0, later);
      }
    }
    return stack.size() == 1
        ? stack.get(0)
        : new Repeated(stack.get(stack.size() - 1).rank(), stack);
  }

  /** Whether it holds no substitution. */
  private boolean isLiteral() {
    Collection<Written> parts =
        this instanceof Fields object
            ? object.fields().values()
            : this instanceof Items list
                ? list.items()
                : this instanceof Repeated repeated ? repeated.values() : List.of();
    return !(this instanceof Expression) && parts.stream().allMatch(Written::isLiteral);
  }

  /** A value without substitutions. */
  record Plain(int rank, ConfigValue value) implements Written {
    @Override
    public Written without(List<String> path) {
      return value instanceof ConfigObject object
          ? new Plain(rank, object.toConfig().withoutPath(ConfigUtil.joinPath(path)).root())
          : this;
    }
  }

  /** An object with substitutions in it. */
  record Fields(int rank, Map<String, Written> fields, ConfigOrigin origin) implements Written {
    @Override
    public Written without(List<String> path) {
      Map<String, Written> kept = new TreeMap<>(fields);
      kept.computeIfPresent(
          path.get(0),
          (key, field) -> path.size() == 1 ? null : field.without(path.subList(1, path.size())));
      return new Fields(rank, kept, origin);
    }
  }

  /** A list with substitutions in it. Within an item, the paths of keys start anew. */
  record Items(int rank, List<Written> items, ConfigOrigin origin) implements Written {}

  /** The values of a key that was set several times, the last one first. */
  record Repeated(int rank, List<Written> values) implements Written {
    @Override
    public Written without(List<String> path) {
      return new Repeated(rank, values.stream().map(value -> value.without(path)).toList());
    }
  }

  /**
   * A substitution, or several pieces side by side.
   *
   * @param lastRank the highest rank within it
   * @param path the key that it sets
   */
  record Expression(
      int rank, int lastRank, List<String> path, List<Written> pieces, ConfigOrigin origin)
      implements Written {}

  /** The piece that stands for the list which {@code +=} adds to. */
  record Earlier(int rank) implements Written {}

  /**
   * A <code>${...}</code> within an expression.
   *
   * @param paths where to look, in order. An included file looks in the object around it first
   * @param source the library's form of it
   */
  record Reference(int rank, List<List<String>> paths, ConfigValue source) implements Written {
    boolean isOptional() {
      return toString().startsWith("${?");
    }

    @Override
    public String toString() {
      return source.render();
    }
  }
}
