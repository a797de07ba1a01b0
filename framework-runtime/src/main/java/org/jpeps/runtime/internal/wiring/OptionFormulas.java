package org.jpeps.runtime.internal.wiring;

import com.google.common.primitives.Primitives;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.internal.formula.Parameters;
import org.jpeps.api.internal.settings.Scalars;
import org.jpeps.api.internal.settings.Settings;

/** Puts numbers in place of the formulas among a model's options, whatever plugin it is. */
final class OptionFormulas {
  private final Parameters parameters;
  private final double time;
  private boolean timed;

  OptionFormulas(Parameters parameters, double time) {
    this.parameters = parameters;
    this.time = time;
  }

  /** Whether any formula so far has depended on t. */
  boolean sawTime() {
    return timed;
  }

  /** What does not fit the type stays as it is, for {@link Settings} to refuse. */
  ConfigObject evaluated(Class<?> type, ConfigObject options, String path) {
    ConfigObject result = options;
    for (RecordComponent component : type.getRecordComponents()) {
      String name = Settings.key(component);
      ConfigValue value = options.get(name);
      if (value != null) {
        result =
            result.withValue(name, evaluated(component.getGenericType(), value, path + "." + name));
      }
    }
    return result;
  }

  private ConfigValue evaluated(Type type, ConfigValue value, String key) {
    if (type instanceof ParameterizedType generic) {
      Type inner = generic.getActualTypeArguments()[0];
      if (generic.getRawType().equals(List.class) && value instanceof ConfigList list) {
        return ConfigValueFactory.fromIterable(
                IntStream.range(0, list.size())
                    .mapToObj(i -> evaluated(inner, list.get(i), key + "[" + i + "]"))
                    .toList())
            .withOrigin(list.origin());
      }
      return Settings.isAbsent(value) ? value : evaluated(inner, value, key);
    }
    if (type instanceof Class<?> plain
        && plain.isRecord()
        && value instanceof ConfigObject object) {
      return evaluated(plain, object, key);
    }
    boolean isFormula =
        type instanceof Class<?> plain
            && Number.class.isAssignableFrom(Primitives.wrap(plain))
            && value.unwrapped() instanceof String text
            && Scalars.quotient(text.strip()).isEmpty();
    return isFormula
        ? ConfigValueFactory.fromAnyRef(number(Scalars.raw(value), key)).withOrigin(value.origin())
        : value;
  }

  private double number(String text, String key) {
    Parameters.Quantity quantity = parameters.read(text, key);
    if (quantity.positional()) {
      throw new BadInputException(
          key,
          "an option may depend on t, but not on x or y. The coefficients of model.type = custom may");
    }
    timed |= quantity.timed();
    double number = quantity.value().at(0, 0, time);
    if (!Double.isFinite(number)) {
      throw new BadInputException(key, "\"%s\" is %s at t = %s".formatted(text, number, time));
    }
    return number;
  }
}
