package dev.sharpness.sets.internal.cover.planar;

import dev.sharpness.numeric.Enclosure;

/** A box of doubles around something exact. It spares most of the exact tests. */
record PlaneBox(double left, double right, double bottom, double top) {
  static PlaneBox of(Surd point) {
    Enclosure x = point.enclosure(0);
    Enclosure y = point.enclosure(1);
    return new PlaneBox(x.lower(), x.upper(), y.lower(), y.upper());
  }

  PlaneBox join(PlaneBox other) {
    return new PlaneBox(
        Math.min(left, other.left),
        Math.max(right, other.right),
        Math.min(bottom, other.bottom),
        Math.max(top, other.top));
  }

  boolean meets(PlaneBox other) {
    return left <= other.right && other.left <= right && isLevelWith(other);
  }

  boolean isLevelWith(PlaneBox other) {
    return bottom <= other.top && other.bottom <= top;
  }
}
