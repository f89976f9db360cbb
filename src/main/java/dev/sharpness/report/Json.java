package dev.sharpness.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes results as JSON. A result is built from maps, lists, strings, numbers, booleans, null,
 * enclosures and vectors; a number that is not finite becomes null.
 */
public final class Json {
  private Json() {}

  /** Returns an object to fill, whose fields keep their order. */
  public static Map<String, @Nullable Object> object() {
    return new LinkedHashMap<>();
  }

  /** Returns the fields value, lower and upper, to which more can be added. */
  public static Map<String, @Nullable Object> quantity(Enclosure quantity) {
    Map<String, @Nullable Object> fields = object();
    fields.put("value", quantity.value());
    fields.put("lower", quantity.lower());
    fields.put("upper", quantity.upper());
    return fields;
  }

  /** Returns the JSON text, indented, in ASCII and without a final line break. */
  public static String write(@Nullable Object result) {
    JsonFactory factory = JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    Separators separators =
        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
    StringWriter text = new StringWriter();
    try (JsonGenerator json = factory.createGenerator(text)) {
      json.setPrettyPrinter(new DefaultPrettyPrinter(separators));
      write(json, result);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      json.writeNull();
    } else if (value instanceof Double number) {
      json.writeNumber(Doubles.shortest(number));
    } else if (value instanceof Number || value instanceof Boolean) {
      json.writeRawValue(value.toString());
    } else if (value instanceof Enclosure quantity) {
      write(json, quantity(quantity));
    } else if (value instanceof RationalVector point) {
      write(json, point.toDoubles());
    } else if (value instanceof double[] numbers) {
      write(json, Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof Map<?, ?> fields) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        json.writeFieldName(field.getKey().toString());
        write(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else {
      json.writeString(value.toString());
    }
  }
}
