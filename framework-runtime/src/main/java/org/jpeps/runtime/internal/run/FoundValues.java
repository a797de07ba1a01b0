package org.jpeps.runtime.internal.run;

import com.fasterxml.jackson.core.type.TypeReference;
import java.lang.reflect.RecordComponent;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jpeps.api.measure.Findings;
import org.jpeps.launcher.Result;
import org.jpeps.runtime.internal.io.Json;
import org.jspecify.annotations.Nullable;

/** What the measurements found, sorted into what a result has a type for, and the rest. */
public record FoundValues(Findings findings) {

  private static final String LENGTH = "correlationLength";
  private static final String PHYSICAL_LENGTH = "physicalCorrelationLength";
  private static final String CORRELATORS = "correlators";
  private static final String TRANSFER = "transferMatrices";

  public @Nullable Double correlationLength() {
    return typed(LENGTH, new TypeReference<Double>() {}).orElse(null);
  }

  public @Nullable Double physicalCorrelationLength() {
    return typed(PHYSICAL_LENGTH, new TypeReference<Double>() {}).orElse(null);
  }

  public List<Result.Correlator> correlators() {
    return typed(CORRELATORS, new TypeReference<List<Result.Correlator>>() {}).orElse(List.of());
  }

  public List<Result.TransferMatrix> transferMatrices() {
    return typed(TRANSFER, new TypeReference<List<Result.TransferMatrix>>() {}).orElse(List.of());
  }

  /** As plain maps, lists and numbers. A key that a result uses itself is set apart by a prefix. */
  public Map<String, Object> rest() {
    Set<String> taken =
        Stream.of(Result.class.getRecordComponents())
            .map(RecordComponent::getName)
            .map(name -> name.equals("provenance") ? "versions" : name)
            .collect(Collectors.toSet());
    Map<String, Object> rest = new LinkedHashMap<>();
    findings
        .values()
        .forEach(
            (key, value) -> {
              if (!Set.of(LENGTH, PHYSICAL_LENGTH, CORRELATORS, TRANSFER).contains(key)) {
                rest.put(
                    taken.contains(key) ? "measure." + key : key,
                    Json.convert(value.orElse(null), new TypeReference<Object>() {}));
              }
            });
    return Collections.unmodifiableMap(rest);
  }

  private <T> Optional<T> typed(String key, TypeReference<T> type) {
    return findings
        .values()
        .getOrDefault(key, Optional.empty())
        .map(value -> Json.convert(value, type));
  }
}
