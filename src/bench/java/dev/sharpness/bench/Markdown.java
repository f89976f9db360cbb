package dev.sharpness.bench;

import java.math.BigDecimal;
import java.math.MathContext;

/** Prints tables, and words their figures. NaN stands for a figure that is missing. */
final class Markdown {
  private Markdown() {}

  static void header(String... columns) {
    System.out.println();
    row(columns);
    System.out.println("| --- ".repeat(columns.length) + "|");
  }

  static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  static String time(double seconds) {
    return Double.isNaN(seconds)
        ? ""
        : seconds < 1 ? digits(1000 * seconds) + " ms" : digits(seconds) + " s";
  }

  static String ratio(double ratio) {
    return Double.isNaN(ratio)
        ? ""
        : ratio < 1 ? digits(1 / ratio) + "× slower" : digits(ratio) + "×";
  }

  static String digits(double number) {
    return BigDecimal.valueOf(number)
        .round(new MathContext(3))
        .stripTrailingZeros()
        .toPlainString();
  }
}
