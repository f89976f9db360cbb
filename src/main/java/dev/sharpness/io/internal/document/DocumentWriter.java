package dev.sharpness.io.internal.document;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.sharpness.io.internal.NumberText;
import dev.sharpness.io.internal.Words;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;

/** Lays a {@link SetTree} out as JSON or YAML, with each row of numbers on one line. */
final class DocumentWriter {
  private static final String STEP = "  ";

  private DocumentWriter() {}

  static void json(Object value, String indent, Writer out) throws IOException {
    String inner = indent + STEP;
    String separator = "\n";
    if (isFlat(value)) {
      flat(value, out);
    } else if (value instanceof Map<?, ?> map) {
      out.write('{');
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.write(separator + inner + '"' + entry.getKey() + "\": ");
        json(entry.getValue(), inner, out);
        separator = ",\n";
      }
      out.write("\n" + indent + "}");
    } else {
      out.write('[');
      for (Object item : (List<?>) value) {
        out.write(separator + inner);
        json(item, inner, out);
        separator = ",\n";
      }
      out.write("\n" + indent + "]");
    }
  }

  /** Writes a block whose first line starts with {@code lead}, and the others with the indent. */
  static void yaml(Object value, String lead, String indent, Writer out) throws IOException {
    String inner = indent + STEP;
    String start = lead;
    if (isFlat(value)) {
      out.write(lead);
      flat(value, out);
      out.write('\n');
    } else if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        String gap = isFlat(entry.getValue()) ? ": " : ":\n" + inner;
        yaml(entry.getValue(), start + entry.getKey() + gap, inner, out);
        start = indent;
      }
    } else {
      for (Object item : (List<?>) value) {
        yaml(item, start + "- ", inner, out);
        start = indent;
      }
    }
  }

  /** Returns whether the value is a scalar or a list of those. */
  private static boolean isFlat(Object value) {
    if (value instanceof List<?> list && !list.isEmpty()) {
      Object first = list.get(0);
      return !(first instanceof List || first instanceof Map || first instanceof RationalVector);
    }
    return !(value instanceof Map);
  }

  private static void flat(Object value, Writer out) throws IOException {
    if (value instanceof RationalVector vector) {
      flat(vector.toList(), out);
    } else if (value instanceof List<?> list) {
      out.write('[');
      for (int i = 0; i < list.size(); i++) {
        out.write(i == 0 ? "" : ", ");
        flat(list.get(i), out);
      }
      out.write(']');
    } else if (value instanceof Rational number) {
      String text = NumberText.format(number);
      out.write(text.indexOf('/') < 0 ? text : '"' + text + '"');
    } else if (value instanceof String text) {
      out.write('"');
      out.write(JsonStringEncoder.getInstance().quoteAsString(Words.name(text)));
      out.write('"');
    } else {
      out.write(value.toString());
    }
  }
}
