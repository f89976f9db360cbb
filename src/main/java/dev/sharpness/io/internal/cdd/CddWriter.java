package dev.sharpness.io.internal.cdd;

import dev.sharpness.io.internal.Words;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;

/** Writes the format of cddlib and lrs, in fractions. Names go into comments. */
public final class CddWriter {
  /** cddlib knows no comments, and obeys any word that starts as one of its keywords does. */
  private static final Pattern KEYWORD =
      Pattern.compile("(^| )(begin|linearity|equality|partial_enum|[HV]-representation)");

  private CddWriter() {}

  /** Writes an H-representation. */
  public static void inequalities(Polytope polytope, List<String> variables, Writer out)
      throws IOException {
    List<HalfSpace> rows = polytope.rows();
    names("variable", variables, out);
    names("row", rows.stream().map(HalfSpace::name).toList(), out);
    begin("H", rows.size(), polytope.dimension(), out);
    for (HalfSpace row : rows) {
      row(row.offset(), row.normal().negate(), out);
    }
    out.write("end\n");
  }

  /** Writes a V-representation: the points that a hull was given by, or else the vertices. */
  public static void vertices(Polytope polytope, List<String> variables, Writer out)
      throws IOException {
    if (polytope.isEmpty()) {
      polytope.requireBody(); // throws, with the rows that conflict
    }
    List<RationalVector> points = polytope.isHull() ? polytope.givenPoints() : polytope.vertices();
    names("variable", variables, out);
    begin("V", points.size(), polytope.dimension(), out);
    for (RationalVector point : points) {
      row(Rational.ONE, point, out);
    }
    out.write("end\n");
  }

  private static void names(String kind, List<String> names, Writer out) throws IOException {
    for (int i = 0; i < names.size(); i++) {
      if (!names.get(i).isEmpty()) {
        String name = Words.name(names.get(i));
        String text =
            KEYWORD.matcher(name).find() ? ", escaped: \\" + name.replace(" ", " \\") : ": " + name;
        out.write("* name of " + kind + " " + (i + 1) + text + "\n");
      }
    }
  }

  /** Returns a name without the backslash that was put before each of its words. */
  static String unescape(String name) {
    return name.replaceAll("(^| )\\\\", "$1");
  }

  private static void begin(String kind, int rows, int dimension, Writer out) throws IOException {
    out.write(kind + "-representation\nbegin\n" + rows + " " + (dimension + 1) + " rational\n");
  }

  private static void row(Rational first, RationalVector rest, Writer out) throws IOException {
    out.write(first.toString());
    for (Rational entry : rest.toList()) {
      out.write(" " + entry);
    }
    out.write('\n');
  }
}
