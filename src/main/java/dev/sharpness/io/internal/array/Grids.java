package dev.sharpness.io.internal.array;

import dev.sharpness.io.InputException;
import dev.sharpness.io.internal.Limits;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.Words;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns a stored array into rows of exact numbers, within the limits. */
final class Grids {
  /** The entries of an array, counted from 0. */
  interface Entries {
    /** Returns an entry, or throws {@link NumberFormatException} if it is no finite real number. */
    Rational at(int row, int column);
  }

  private Grids() {}

  /** Counts an array that is about to be read, and refuses one with no entries or too many. */
  static void reserve(Source source, String name, long rows, long columns) {
    String size = rows + " x " + columns;
    if (rows < 1 || columns < 1) {
      throw error(source, name, "expected numbers, found an array of size " + size);
    }
    if (rows > Limits.VALUES / columns) {
      throw error(source, name, "the size " + size + " is " + Limits.past(Limits.VALUES, "values"));
    }
    source.reserve(0, rows, columns);
  }

  /** Returns the rows of an array that has been {@linkplain #reserve reserved}. */
  static List<RationalVector> rows(
      Source source, String name, int rows, int columns, Entries entries) {
    List<RationalVector> result = new ArrayList<>(rows);
    Rational[] row = new Rational[columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        try {
          row[j] = source.keep(0, entries.at(i, j));
        } catch (NumberFormatException unfit) {
          throw new InputException(
              place(source, name) + ", row " + (i + 1) + ", column " + (j + 1),
              Words.message(unfit));
        }
      }
      result.add(RationalVector.of(Arrays.asList(row)));
    }
    return result;
  }

  static NumberFormatException complex() {
    return new NumberFormatException("expected a real number, found a complex one");
  }

  static InputException error(Source source, String name, String problem) {
    return new InputException(place(source, name), problem);
  }

  private static String place(Source source, String name) {
    return source.name() + (name.isEmpty() ? "" : ", array " + Words.quote(name));
  }
}
