package dev.sharpness.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Polytope;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The numbers that open a list bypass the JSON parser, which must not show. */
class JsonListProperties {
  private static final List<String> NUMBERS =
      List.of(
          "0",
          "-0",
          "0.0",
          "-0.0",
          "0.00",
          "0.05",
          "-0.01",
          "0e3",
          "10",
          "-7",
          "1.5E-3",
          "2e+2",
          "0.1234567890123456789012");
  private static final List<String> GAPS =
      List.of("", "", " ", " ", " ", " ", "\t", "\n  ", "\r\n", "\r", " ".repeat(300), "/* [1, */");
  private static final List<String> FAULTS =
      List.of("01", "1e", "-", "", "1-2", "0.0.0", "NaN", "1e999", "true");

  private static String any(List<String> texts, Random random) {
    return texts.get(random.nextInt(texts.size()));
  }

  /** Returns the text of rows up to the comma after their last number, and adds them to a list. */
  private static String opening(List<List<Rational>> rows, Random random) {
    StringBuilder text = new StringBuilder("{\"description\": \"[0, 0, \", \"vertices\": [");
    int width = 2 + random.nextInt(300);
    for (int i = random.nextInt(12); i >= 0; i--) {
      List<Rational> row = new ArrayList<>();
      text.append('[');
      for (int j = 0; j < width; j++) {
        String number = any(NUMBERS, random);
        row.add(Rational.of(new BigDecimal(number)));
        text.append(random.nextInt(20) == 0 ? any(GAPS, random) : " ")
            .append(number)
            .append(i == 0 || j < width - 1 ? "," : "],");
      }
      rows.add(row);
    }
    return text.toString();
  }

  @Property(seed = "1")
  void everyNumberIsReadAsWritten(@ForAll long seed) {
    List<List<Rational>> rows = new ArrayList<>();
    String text = opening(rows, new Random(seed)) + "]]}";
    Polytope hull = (Polytope) Samples.read(text).shape();
    assertThat(hull.givenPoints().stream().map(RationalVector::toList)).isEqualTo(rows);
  }

  @Property(seed = "1")
  void aFaultIsNamedByItsLine(@ForAll long seed) {
    Random random = new Random(seed);
    String text = opening(new ArrayList<>(), random) + any(FAULTS, random) + ", 1]]}";
    assertThatThrownBy(() -> Samples.read(text))
        .isInstanceOf(InputException.class)
        .hasMessageMatching("[^,]*, line " + text.lines().count() + "\\D.*");
  }
}
