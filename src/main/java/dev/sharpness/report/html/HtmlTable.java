package dev.sharpness.report.html;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of text; the first cell of each row is the row's heading. */
record HtmlTable(String caption, List<String> header, List<List<String>> rows, boolean wide) {
  /** A table of more columns than this gets the page's whole width. */
  private static final int NARROW = 3;

  HtmlTable(String caption, List<String> header, List<List<String>> rows) {
    this(caption, header, rows, header.size() > NARROW);
  }

  /** Returns a table of several sets or problems, turned if that leaves it fewer columns. */
  static HtmlTable comparison(String caption, List<String> header, List<List<String>> rows) {
    if (rows.size() + 1 >= header.size()) {
      return new HtmlTable(caption, header, rows, true);
    }
    List<List<String>> turned =
        IntStream.range(0, header.size())
            .mapToObj(
                c ->
                    Stream.concat(Stream.of(header), rows.stream()).map(row -> row.get(c)).toList())
            .toList();
    return new HtmlTable(caption, turned.get(0), turned.subList(1, turned.size()), true);
  }

  String toHtml() {
    StringBuilder html = new StringBuilder("<div class=\"table");
    html.append(wide ? " wide" : "").append("\"><table>");
    html.append(Markup.element("caption", caption));
    html.append("<thead><tr>").append(cells("th", header)).append("</tr></thead>\n<tbody>\n");
    for (List<String> row : rows) {
      html.append("<tr>").append(cells("th", row.subList(0, 1)));
      html.append(cells("td", row.subList(1, row.size()))).append("</tr>\n");
    }
    return html.append("</tbody></table></div>\n").toString();
  }

  private static String cells(String tag, List<String> texts) {
    return texts.stream().map(text -> Markup.element(tag, text)).collect(joining());
  }
}
