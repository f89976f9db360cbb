package dev.sharpness.report.html;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** A table of text; the first cell of each row is the row's heading. */
record HtmlTable(String caption, List<String> header, List<List<String>> rows) {
  /** A table of more columns than this gets the page's whole width. */
  private static final int NARROW = 3;

  String toHtml() {
    StringBuilder html = new StringBuilder("<div class=\"table");
    html.append(header.size() > NARROW ? " wide" : "").append("\"><table>");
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
