package dev.sharpness.io.internal;

import dev.sharpness.numeric.RationalVector;
import java.util.List;

/**
 * Rows of numbers, with what stood beside them. A list of what the file does not have is empty.
 *
 * @param rows at least one row, all of one length
 * @param header the cell above each column of numbers, as written
 * @param names the name of each row
 * @param signs the relation of each row
 * @param origin what kind of table this is, for the user
 */
public record Table(
    List<RationalVector> rows,
    List<String> header,
    List<String> names,
    List<Relation> signs,
    String origin) {

  /** Returns a table of bare numbers. */
  public static Table of(List<RationalVector> rows, String origin) {
    return new Table(rows, List.of(), List.of(), List.of(), origin);
  }

  public int width() {
    return rows.get(0).dimension();
  }

  /** Returns the size as people say it: rows by columns. */
  public String size() {
    return rows.size() + " x " + width();
  }
}
