package org.jpeps.runtime.internal.hocon;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jpeps.api.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Makes the substitutions of several layers as if they were one HOCON file, and keeps the layers
 * apart. The library's resolver cannot do that, nor can it be stopped while a value grows.
 *
 * <p>Throughout, null is a value that is absent, as an unset <code>${?...}</code> is.
 */
public final class Substitutions {
  private static final int MAX_COPIED = 4_000_000;

  /** What one substitution counts for beside its value, so that idle ones run out as well. */
  private static final int STEP = 10;

  /** Only substitutions that lead into each other make a path this long. */
  private static final int LONGEST_PATH = 64;

  private static final int ALL = Integer.MAX_VALUE;

  /**
   * One layer.
   *
   * @param listedIn for a stage, the configuration that lists it. There its substitutions look,
   *     unless they refer to the key that they set
   */
  public record Layer(Written root, Optional<Config> listedIn) {
    public Layer(Written root) {
      this(root, Optional.empty());
    }

    public Layer without(List<String> path) {
      return new Layer(root.without(path), listedIn);
    }
  }

  /** A key whose earlier value was asked for in some layer, and which had none. */
  public record Begun(String key, int layer) {}

  /**
   * The part of a value that is wanted.
   *
   * @param path the keys that lead to it. All others are skipped, for they may depend on it
   * @param before only what was written before this rank counts
   */
  private record Part(List<String> path, int before) {
    static final Part WHOLE = new Part(List.of(), ALL);
  }

  private record Task(int rank, List<String> path) {}

  private static final class Unresolvable extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final boolean cycle;

    Unresolvable(ConfigOrigin origin, String message, boolean cycle) {
      super(Origins.describe(origin) + ": " + message, null, false, false);
      this.cycle = cycle;
    }
  }

  private final List<Document> documents = new ArrayList<>();
  private final List<Config> resolved = new ArrayList<>();
  private final IdentityHashMap<ConfigValue, Written> items = new IdentityHashMap<>();
  private final List<Begun> begun = new ArrayList<>();
  private long copied;

  /**
   * Resolves layers, of which the first is the strongest.
   *
   * @throws BadInputException with the place of a substitution that cannot be made
   */
  public Substitutions(List<Layer> layers) {
    layers.forEach(layer -> documents.add(new Document(layer, documents.size(), false)));
    try {
      ConfigValue stronger = null;
      for (Document document : documents) {
        ConfigValue own = document.value(document.layer.root(), Part.WHOLE, stronger);
        resolved.add(own instanceof ConfigObject root ? root.toConfig() : ConfigFactory.empty());
        stronger = Values.over(stronger, own);
      }
    } catch (Unresolvable e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
  }

  public List<Config> layers() {
    return resolved;
  }

  public List<Begun> begun() {
    return begun;
  }

  /** An item of a resolved list, as it was written. */
  public Written written(ConfigValue item) {
    return items.getOrDefault(item, new Written.Plain(0, item));
  }

  private void charge(long size, ConfigOrigin origin) {
    copied += size;
    if (copied > MAX_COPIED) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: substitutions exceed the limit of %,d copied characters",
              Origins.describe(origin),
              MAX_COPIED));
    }
  }

  /** Some documents, the strongest first, along one path. The rank applies to the first. */
  private static @Nullable ConfigValue merged(List<Document> stack, List<String> path, int before) {
    ConfigValue merged = null;
    for (int i = 0; i < stack.size() && Values.isOpenAt(merged, path); i++) {
      Document document = stack.get(i);
      Part part = new Part(path, i == 0 ? before : ALL);
      merged = Values.over(merged, document.value(document.layer.root(), part, merged));
    }
    return merged;
  }

  /** A layer, or an item of a list in it. Ranks and the paths of keys hold within it. */
  private final class Document {
    private final Layer layer;
    private final int index;
    private final boolean isItem;
    private final Map<Integer, List<Document>> lists = new HashMap<>();
    private final Map<Task, Optional<ConfigValue>> done = new HashMap<>();
    private final Set<Task> underWay = new HashSet<>();
    private @Nullable ConfigValue asItem;

    Document(Layer layer, int index, boolean isItem) {
      this.layer = layer;
      this.index = index;
      this.isItem = isItem;
    }

    /** The value, within which all but the part may be missing. Another may lie over it. */
    @Nullable ConfigValue value(Written written, Part part, @Nullable ConfigValue above) {
      if (written.rank() >= part.before()) {
        return null;
      }
      if (written instanceof Written.Plain plain) {
        return Values.only(plain.value(), part.path());
      }
      if (written instanceof Written.Fields fields) {
        return object(fields, part, above);
      }
      if (written instanceof Written.Items list) {
        return part.path().isEmpty() ? list(list) : ConfigValueFactory.fromIterable(List.of());
      }
      if (written instanceof Written.Repeated repeated) {
        return latest(repeated, part, above);
      }
      return expression((Written.Expression) written, part);
    }

    private ConfigValue object(Written.Fields object, Part part, @Nullable ConfigValue above) {
      List<String> path = part.path();
      Part inner = path.isEmpty() ? part : new Part(path.subList(1, path.size()), part.before());
      Map<String, ConfigValue> values = new HashMap<>();
      for (String key : path.isEmpty() ? object.fields().keySet() : path.subList(0, 1)) {
        Written field = object.fields().get(key);
        try {
          ConfigValue value =
              field == null ? null : value(field, inner, Values.at(above, List.of(key)));
          if (value != null) {
            values.put(key, value);
          }
        } catch (Unresolvable e) {
          // HOCON forgives a substitution that a stronger value hides.
          if (Values.isOpenAt(above, List.of(key))) {
            throw e;
          }
        }
      }
      return ConfigValueFactory.fromMap(values).withOrigin(object.origin());
    }

    private ConfigValue list(Written.Items list) {
      List<ConfigValue> values = new ArrayList<>();
      for (Document item : lists.computeIfAbsent(list.rank(), rank -> itemsOf(list))) {
        if (item.asItem == null) {
          item.asItem = item.value(item.layer.root(), Part.WHOLE, null);
        }
        if (item.asItem != null) {
          values.add(item.asItem);
          items.putIfAbsent(item.asItem, item.layer.root());
        }
      }
      return ConfigValueFactory.fromIterable(values).withOrigin(list.origin());
    }

    private List<Document> itemsOf(Written.Items list) {
      return list.items().stream()
          .map(item -> new Document(new Layer(item, layer.listedIn()), index, true))
          .toList();
    }

    private @Nullable ConfigValue latest(
        Written.Repeated repeated, Part part, @Nullable ConfigValue above) {
      if (part.equals(Part.WHOLE)) {
        prepareInOrder(repeated);
      }
      ConfigValue merged = null;
      for (Written earlier : repeated.values()) {
        if (!Values.isOpenAt(merged, part.path())) {
          break;
        }
        merged = Values.over(merged, value(earlier, part, Values.over(above, merged)));
        if (merged instanceof ConfigObject object) {
          charge(Values.size(object), object.origin());
        }
      }
      return merged;
    }

    /** Each may build on the one before, and a long chain would overflow the stack from its end. */
    private void prepareInOrder(Written.Repeated repeated) {
      for (Written earlier : Lists.reverse(repeated.values())) {
        try {
          if (earlier instanceof Written.Expression expression) {
            expression(expression, Part.WHOLE);
          }
        } catch (Unresolvable e) {
          // It fails again if it is needed.
          return;
        }
      }
    }

    private @Nullable ConfigValue expression(Written.Expression expression, Part part) {
      Task task = new Task(expression.rank(), part.path());
      boolean complete = expression.lastRank() < part.before();
      Optional<ConfigValue> known = complete ? done.get(task) : null;
      if (known != null) {
        return known.orElse(null);
      }
      try {
        List<ConfigValue> pieces = new ArrayList<>();
        for (Written piece : expression.pieces()) {
          Optional.ofNullable(piece(piece, expression, part)).ifPresent(pieces::add);
        }
        ConfigValue joined = Values.joined(pieces, expression.origin());
        if (complete) {
          done.put(task, Optional.ofNullable(joined));
        }
        return joined;
      } catch (ConfigException.WrongType e) {
        throw new Unresolvable(
            expression.origin(), "cannot join a list or an object to something else", false);
      } catch (Unresolvable e) {
        // A cycle ends at a key that had a value before.
        List<String> path = expression.path();
        if (e.cycle && !isItem && Values.at(before(expression, path), path) != null) {
          return null;
        }
        throw e;
      }
    }

    private @Nullable ConfigValue piece(Written piece, Written.Expression whole, Part part) {
      if (piece.rank() >= part.before()) {
        return null;
      }
      if (piece instanceof Written.Reference reference) {
        return substituted(reference, whole, part.path());
      }
      if (!(piece instanceof Written.Earlier)) {
        return value(piece, part, null);
      }
      charge(STEP, whole.origin());
      ConfigValue list = extended(whole);
      if (list != null && !(list instanceof ConfigList)) {
        throw new Unresolvable(
            whole.origin(),
            "+= adds to a list, and " + ConfigUtil.joinPath(whole.path()) + " holds something else",
            false);
      }
      return list;
    }

    private @Nullable ConfigValue substituted(
        Written.Reference reference, Written.Expression whole, List<String> inner) {
      ConfigOrigin origin = whole.origin();
      Task task = new Task(reference.rank(), inner);
      charge(STEP, origin);
      if (inner.size() > LONGEST_PATH || !underWay.add(task)) {
        throw new Unresolvable(origin, reference + " is part of a cycle of substitutions", true);
      }
      try {
        ConfigValue value = target(reference, whole, inner);
        if (value == null && !reference.isOptional()) {
          boolean own = reference.paths().contains(whole.path());
          throw new Unresolvable(
              origin,
              reference
                  + (own
                      ? " refers to the key that it sets, which has no earlier value"
                      : " is set neither in the configuration nor in the environment")
                  + ". A substitution does not see defaults",
              false);
        }
        charge(Values.size(value), origin);
        return value;
      } catch (Unresolvable e) {
        if (e.cycle && reference.isOptional()) {
          return null;
        }
        throw e;
      } finally {
        underWay.remove(task);
      }
    }

    private @Nullable ConfigValue target(
        Written.Reference reference, Written.Expression whole, List<String> inner) {
      List<String> own = whole.path();
      for (List<String> path : reference.paths()) {
        List<String> wanted = ImmutableList.<String>builder().addAll(path).addAll(inner).build();
        ConfigValue value;
        if (isItem || own.isEmpty() || Collections.indexOfSubList(path, own) != 0) {
          Optional<Config> listedIn = layer.listedIn();
          value =
              Values.at(
                  listedIn.isPresent() ? listedIn.get().root() : merged(documents, wanted, ALL),
                  path);
        } else {
          value = wanted.equals(own) ? extended(whole) : Values.at(before(whole, wanted), path);
        }
        if (value != null) {
          return value;
        }
      }
      return Values.fromEnvironment(reference.source());
    }

    /** The earlier value of the key that an expression sets. */
    private @Nullable ConfigValue extended(Written.Expression expression) {
      List<String> path = expression.path();
      ConfigValue value = Values.at(before(expression, path), path);
      if (value == null && !isItem) {
        begun.add(new Begun(ConfigUtil.joinPath(path), index));
      }
      return value;
    }

    /** The configuration as it stood before an expression, along one path. */
    private @Nullable ConfigValue before(Written.Expression expression, List<String> path) {
      List<Document> stack = isItem ? List.of(this) : documents.subList(index, documents.size());
      return merged(stack, path, expression.rank());
    }
  }
}
