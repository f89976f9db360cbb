package dev.sharpness.sets.internal.cover.planar;

import dev.sharpness.numeric.Enclosure;

/** A box of doubles around something exact. It spares most of the exact tests. */
record Extent(double left, double right, double bottom, double top) {
  static Extent of(Surd point) {
    Enclosure x = point.enclosure(0);
    Enclosure y = point.enclosure(1);
    return new Extent(x.lower(), x.upper(), y.lower(), y.upper());
  }

  Extent join(Extent other) {
    return new Extent(
        Math.min(left, other.left),
        Math.max(right, other.right),
        Math.min(bottom, other.bottom),
        Math.max(top, other.top));
  }

  boolean meets(Extent other) {
    return left <= other.right && other.left <= right && isLevelWith(other);
  }

  boolean isLevelWith(Extent other) {
    return bottom <= other.top && other.bottom <= top;
  }
}
