package dev.sharpness.report.html;

import java.util.List;
import java.util.stream.LongStream;

/** Thins a list that is longer than a figure can show. */
final class Spread {
  private static final int SAMPLES = 60;

  private Spread() {}

  /**
   * Returns whole numbers from one positive end to the other, evenly spaced on a logarithmic axis.
   */
  static LongStream logarithmic(long first, long last) {
    double ratio = (double) last / (double) first;
    return LongStream.rangeClosed(0, SAMPLES)
        .map(
            i ->
                i == SAMPLES
                    ? last
                    : Math.round((double) first * Math.pow(ratio, (double) i / SAMPLES)))
        .distinct();
  }

  /** Returns at most {@code most} evenly spaced items, the first and the last among them. */
  static <T> List<T> of(List<T> items, int most) {
    return items.size() <= most
        ? items
        : LongStream.range(0, most)
            .mapToObj(i -> items.get((int) (i * (items.size() - 1) / (most - 1))))
            .toList();
  }
}
