package dev.sharpness.report.html;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.sharpness.numeric.internal.Doubles;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Writes a figure as JSON that is safe inside a script element. */
final class FigureJson {
  private FigureJson() {}

  /** Returns the JSON: a record is an object, and a number that is not finite is null. */
  static String of(Figure figure) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      write(json, figure);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("cannot write the figure " + figure.title(), e);
    }
    return text.toString().replace("<", "\\u003c");
  }

  private static void write(JsonGenerator json, Object value)
      throws IOException, ReflectiveOperationException {
    if (value instanceof Record) {
      json.writeStartObject();
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        json.writeFieldName(component.getName());
        write(json, component.getAccessor().invoke(value));
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof double[] numbers) {
      write(json, Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof Double number) {
      json.writeRawValue(Double.isFinite(number) ? Doubles.shortest(number) : "null");
    } else if (value instanceof Enum<?> constant) {
      json.writeString(constant.name().toLowerCase(Locale.ROOT));
    } else if (value instanceof String text) {
      json.writeString(Markup.printable(text));
    } else {
      json.writeObject(value);
    }
  }
}
