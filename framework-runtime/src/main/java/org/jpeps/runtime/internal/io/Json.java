package org.jpeps.runtime.internal.io;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.std.NumberDeserializers;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Records to JSON and back. */
public final class Json {
  /** Python writes a bare NaN, which may stand under a key that is never read. */
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .addModule(new SimpleModule().addDeserializer(double.class, new NullAsNaN()))
          .build();

  private Json() {}

  /** Indented JSON, in which a number that is not finite is null. */
  public static String write(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator =
        new FiniteNumbers(MAPPER.createGenerator(text).useDefaultPrettyPrinter())) {
      MAPPER.writeValue(generator, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  /** JSON on one line and in ASCII, for embedding in other files. */
  public static String writeCompact(Object value) {
    try {
      return MAPPER.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII).writeValueAsString(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A value as another type, as if it had been written and read again. */
  public static <T> T convert(@Nullable Object value, TypeReference<T> type) {
    return MAPPER.convertValue(value, type);
  }

  public static <T> T read(String text, Class<T> type) throws IOException {
    return MAPPER.readValue(text, type);
  }

  static <T> T read(JsonNode tree, Class<T> type) throws IOException {
    return MAPPER.treeToValue(tree, type);
  }

  /** The inverse of {@link FiniteNumbers}. A key that an earlier release lacks still reads as 0. */
  private static final class NullAsNaN extends NumberDeserializers.DoubleDeserializer {
    private static final long serialVersionUID = 1L;

    NullAsNaN() {
      super(double.class, Double.NaN);
    }

    @Override
    public Object getAbsentValue(DeserializationContext context) {
      return 0.0;
    }
  }

  private static final class FiniteNumbers extends JsonGeneratorDelegate {
    FiniteNumbers(JsonGenerator generator) {
      super(generator, false);
    }

    @Override
    public void writeNumber(double value) throws IOException {
      if (Double.isFinite(value)) {
        super.writeNumber(value);
      } else {
        writeNull();
      }
    }
  }
}
