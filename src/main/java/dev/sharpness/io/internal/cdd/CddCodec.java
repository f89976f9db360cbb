package dev.sharpness.io.internal.cdd;

import dev.sharpness.io.Format;
import dev.sharpness.io.SetFile;
import dev.sharpness.io.internal.Codec;
import dev.sharpness.io.internal.SetWriter;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.TextLines;
import dev.sharpness.io.internal.Words;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;

/** The format of cddlib and lrs. It is written in fractions, with names in comments. */
public final class CddCodec extends Codec implements SetWriter.OfText {
  /** cddlib knows no comments, and obeys any word that starts as one of its keywords does. */
  private static final Pattern KEYWORD =
      Pattern.compile("(^| )(begin|linearity|equality|partial_enum|[HV]-representation)");

  /** Takes INE to write inequalities, or EXT to write vertices. */
  public CddCodec(Format format) {
    super(format);
  }

  @Override
  public boolean recognizes(Source source) {
    return TextLines.openWith(source, line -> line.matches("(?i)[hv]-representation|begin"));
  }

  @Override
  public SetFile read(Source source) {
    return new CddReader(source).read();
  }

  /** A hull is written as the points that it was given by. */
  @Override
  public void write(SetFile set, Writer out) throws IOException {
    Polytope polytope = SetWriter.polytope(set, format());
    names("variable", set.variables(), out);
    if (format() == Format.INE) {
      List<HalfSpace> rows = polytope.rows();
      names("row", rows.stream().map(HalfSpace::name).toList(), out);
      begin("H", rows.size(), polytope.dimension(), out);
      for (HalfSpace row : rows) {
        row(row.offset(), row.normal().negate(), out);
      }
    } else {
      if (polytope.isEmpty()) {
        polytope.requireBody(); // throws, with the rows that conflict
      }
      List<RationalVector> points =
          polytope.isHull() ? polytope.givenPoints() : polytope.vertices();
      begin("V", points.size(), polytope.dimension(), out);
      for (RationalVector point : points) {
        row(Rational.ONE, point, out);
      }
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
