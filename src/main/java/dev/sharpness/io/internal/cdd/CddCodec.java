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
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.sets.Generators;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.core.IntegerRows;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  /** Generators are written as they were given. */
  @Override
  public void write(SetFile set, Writer out) throws IOException {
    Polytope polytope = SetWriter.polytope(set, format());
    names("variable", set.variables(), out);
    if (format() == Format.INE) {
      inequalities(polytope, out);
    } else {
      generators(polytope.givenGenerators().orElseGet(polytope::generators), out);
    }
    out.write("end\n");
  }

  /** A row and its opposite are one equality, unless that would lose the second one's name. */
  private static void inequalities(Polytope polytope, Writer out) throws IOException {
    List<HalfSpace> rows = new ArrayList<>();
    List<Integer> equalities = new ArrayList<>();
    Map<IntegerVector, Integer> unpaired = new HashMap<>();
    for (HalfSpace row : polytope.rows()) {
      IntegerVector exact = IntegerVector.row(row.normal(), row.offset());
      boolean nameless = row.name().isEmpty() || row.name().endsWith(IntegerRows.OTHER_SIDE);
      Integer partner =
          nameless && !exact.hasZeroHead() ? unpaired.remove(IntegerRows.opposite(exact)) : null;
      if (partner == null) {
        rows.add(row);
        unpaired.putIfAbsent(exact, rows.size());
      } else {
        equalities.add(partner);
      }
    }
    names("row", rows.stream().map(HalfSpace::name).toList(), out);
    begin("H", equalities, rows.size(), polytope.dimension(), out);
    for (HalfSpace row : rows) {
      row(row.offset(), row.normal().negate(), out);
    }
  }

  private static void generators(Generators all, Writer out) throws IOException {
    int oneWay = all.vertices().size() + all.rays().size();
    int count = oneWay + all.lines().size();
    begin(
        "V",
        IntStream.rangeClosed(oneWay + 1, count).boxed().toList(),
        count,
        all.dimension(),
        out);
    for (RationalVector point : all.vertices()) {
      row(Rational.ONE, point, out);
    }
    for (RationalVector direction :
        Stream.concat(all.rays().stream(), all.lines().stream()).toList()) {
      row(Rational.ZERO, direction, out);
    }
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

  private static void begin(
      String kind, List<Integer> linearity, int rows, int dimension, Writer out)
      throws IOException {
    out.write(kind + "-representation\n");
    if (!linearity.isEmpty()) {
      String numbers = linearity.stream().sorted().map(i -> " " + i).collect(Collectors.joining());
      out.write("linearity " + linearity.size() + numbers + "\n");
    }
    out.write("begin\n" + rows + " " + (dimension + 1) + " rational\n");
  }

  private static void row(Rational first, RationalVector rest, Writer out) throws IOException {
    out.write(first.toString());
    for (Rational entry : rest.toList()) {
      out.write(" " + entry);
    }
    out.write('\n');
  }
}
