package dev.sharpness.io.internal.table;

import dev.sharpness.io.internal.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What the words of a header say about their columns. A guarded cell is only ever a name. */
final class Headings {
  private static final Set<String> UPPER_BOUNDS =
      words("rhs bound bounds limit limits max maximum upper ub capacity available budget right");
  private static final Set<String> LOWER_BOUNDS = words("min minimum lower lb least");
  private static final Set<String> LABELS =
      words("name names label constraint id row no nr # index vertex point corner");
  private static final Set<String> NOTES =
      words("note notes comment comments description unit units");
  private static final Set<String> SIGNS = words("sign sense relation op operator");

  private Headings() {}

  private static Set<String> words(String list) {
    return Set.copyOf(Words.split(list));
  }

  private static String bare(String cell) {
    return cell.toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
  }

  private static boolean mentions(String cell, Set<String> words) {
    return !cell.startsWith("'")
        && Arrays.stream(bare(cell).split("\\P{L}+")).anyMatch(words::contains);
  }

  /** Returns whether the last cell names an upper bound, and no other a lower one. */
  static boolean endInBound(List<String> header) {
    return isUpperBound(header.get(header.size() - 1))
        && header.stream().noneMatch(Headings::isLowerBound);
  }

  static boolean isUpperBound(String cell) {
    boolean symbol = bare(cell).matches("b( ?[(\\[].*)?|(<=|≤).*");
    return (symbol || mentions(cell, UPPER_BOUNDS)) && !isLowerBound(cell);
  }

  static boolean isLowerBound(String cell) {
    return mentions(cell, LOWER_BOUNDS) || cell.contains(">") || cell.contains("≥");
  }

  /** Returns whether the cell names a coordinate in the way of x, y or x1. */
  static boolean isAxis(String cell) {
    return cell.matches("[A-Za-z]_?\\d*");
  }

  static boolean isLabel(String cell) {
    return LABELS.contains(bare(cell));
  }

  static boolean isNote(String cell) {
    return NOTES.contains(bare(cell));
  }

  static boolean isSign(String cell) {
    return SIGNS.contains(bare(cell));
  }
}
