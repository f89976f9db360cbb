package dev.sharpness.io.internal.xlsx;

import dev.sharpness.io.ReadOptions;
import dev.sharpness.io.internal.NumberText;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.Words;
import dev.sharpness.io.internal.table.Line;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a sheet as text, one at each call: its stored values, and not their rounded display.
 */
final class SheetLines implements Supplier<@Nullable Line> {
  /** What a number format shows literally, and its colours, conditions and locales. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");

  private static final Pattern DATE_FIELD = Pattern.compile("[ymdhs]");

  private final Iterator<Row> rows;
  private final BitSet hiddenColumns;
  private final Source source;
  private final boolean commas;

  SheetLines(Iterator<Row> rows, BitSet hiddenColumns, Source source) {
    this.hiddenColumns = hiddenColumns;
    this.rows = rows;
    this.source = source;
    this.commas = source.options().decimalMark().orElse(null) == ReadOptions.DecimalMark.COMMA;
  }

  @Override
  public @Nullable Line get() {
    while (rows.hasNext()) {
      Row row = rows.next();
      source.reserve(row.getRowNum(), Math.max(0, row.getCellCount() - row.getPhysicalCellCount()));
      List<String> cells = new ArrayList<>(row.getCellCount());
      for (Cell cell : row) {
        cells.add(cell == null ? "" : text(cell, row.getRowNum()));
      }
      Line line = Line.of(row.getRowNum(), cells);
      if (line != null) {
        if (row.isHidden()) {
          source.warn(0, "hidden rows are read like the others");
        }
        if (hiddenColumns.stream()
            .takeWhile(i -> i < cells.size())
            .anyMatch(i -> !cells.get(i).isEmpty())) {
          source.warn(0, "hidden columns are read like the others");
        }
        return line;
      }
    }
    return null;
  }

  private String text(Cell cell, int line) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      return isDate(cell) ? cell.asDate().toString().replace("T00:00", "") : number(number, line);
    } else if (value instanceof Boolean truth) {
      return truth.toString();
    } else if (value == null && cell.getType() == CellType.FORMULA) {
      throw source.error(
          line,
          "the formula in "
              + cell.getAddress()
              + " has no stored value; open the workbook in a spreadsheet and save it");
    }
    String text = value == null ? cell.getRawValue() : value.toString();
    return text == null ? "" : Words.strip(text);
  }

  /** A spreadsheet holds doubles, which it stores with 17 digits. */
  private String number(BigDecimal stored, int line) {
    try {
      String text = NumberText.format(NumberText.ofDouble(stored.doubleValue()));
      return commas ? text.replace('.', ',') : text;
    } catch (NumberFormatException infinite) {
      throw source.error(line, Words.message(infinite));
    }
  }

  /** A date is stored as a count of days, and is often what a spreadsheet made of 1/2 or 1.5. */
  private static boolean isDate(Cell cell) {
    int id = cell.getDataFormatId() == null ? 0 : cell.getDataFormatId();
    String format = cell.getDataFormatString();
    boolean builtIn =
        (id >= 14 && id <= 22)
            || (id >= 27 && id <= 36)
            || (id >= 45 && id <= 47)
            || (id >= 50 && id <= 58);
    return builtIn
        || (format != null
            && DATE_FIELD
                .matcher(LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll(""))
                .find());
  }
}
