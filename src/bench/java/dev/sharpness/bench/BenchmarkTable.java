package dev.sharpness.bench;

import java.io.IOException;

/** One table of docs/benchmarks.md. {@link Tables} lists them by name. */
interface BenchmarkTable {
  /** Takes the measurements, and prints the table in {@link Markdown}. */
  void print() throws IOException;
}
