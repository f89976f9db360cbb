package dev.sharpness.report.html;

import java.util.List;
import java.util.stream.LongStream;

/** Thins a list that is longer than a figure can show. */
final class Spread {
  private Spread() {}

  /** Returns at most {@code most} evenly spaced items, the first and the last among them. */
  static <T> List<T> of(List<T> items, int most) {
    return items.size() <= most
        ? items
        : LongStream.range(0, most)
            .mapToObj(i -> items.get((int) (i * (items.size() - 1) / (most - 1))))
            .toList();
  }
}
