package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.internal.region.Extent;
import dev.sharpness.sets.internal.region.Rows;

/** Coordinates in which a set's bounding box starts at the origin, and its longest side is 1. */
record Frame(RationalVector origin, Rational unit) {
  static Frame of(Extent extent) {
    return new Frame(extent.lower(), extent.longestSide());
  }

  RationalVector toLocal(RationalVector point) {
    return point.minus(origin).times(Rational.ONE.dividedBy(unit));
  }

  RationalVector toGlobal(RationalVector point) {
    return origin.plus(point.times(unit));
  }

  IntegerVector toLocal(HalfSpace row) {
    return IntegerVector.row(row.normal(), row.slack(origin).dividedBy(unit));
  }

  HalfSpace toGlobal(IntegerVector local) {
    HalfSpace row = Rows.toHalfSpace(local);
    return HalfSpace.of(row.normal(), row.offset().times(unit).plus(row.normal().dot(origin)));
  }
}
