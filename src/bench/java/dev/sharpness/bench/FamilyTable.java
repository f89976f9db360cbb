package dev.sharpness.bench;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/** The JMH benchmarks that match, with one row for instances that differ in their last word. */
record FamilyTable(String pattern) implements BenchmarkTable {
  @Override
  public void print() {
    Map<String, StringJoiner> rows = new LinkedHashMap<>();
    Jmh.seconds(pattern)
        .forEach(
            (name, seconds) -> {
              int cut = Math.max(name.lastIndexOf(' '), name.lastIndexOf(':'));
              rows.computeIfAbsent(
                      name.substring(0, Math.max(0, cut)), family -> new StringJoiner(", "))
                  .add(name.substring(cut + 1) + ": " + Markdown.time(seconds));
            });
    Markdown.header("benchmark", "warm");
    rows.forEach((family, times) -> Markdown.row(family, times.toString()));
  }
}
