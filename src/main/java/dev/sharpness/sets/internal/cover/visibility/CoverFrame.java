package dev.sharpness.sets.internal.cover.visibility;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.internal.core.ExactBox;
import dev.sharpness.sets.internal.core.IntegerRows;

/** Coordinates in which a set's bounding box starts at the origin, and its longest side is 1. */
public record CoverFrame(RationalVector origin, Rational unit) {
  public static CoverFrame of(ExactBox extent) {
    return new CoverFrame(extent.lower(), extent.longestSide());
  }

  public RationalVector toLocal(RationalVector point) {
    return point.minus(origin).times(Rational.ONE.dividedBy(unit));
  }

  RationalVector toGlobal(RationalVector point) {
    return origin.plus(point.times(unit));
  }

  public IntegerVector toLocal(HalfSpace row) {
    return IntegerVector.row(row.normal(), row.slack(origin).dividedBy(unit));
  }

  public HalfSpace toGlobal(IntegerVector local) {
    HalfSpace row = IntegerRows.toHalfSpace(local);
    return HalfSpace.of(row.normal(), row.offset().times(unit).plus(row.normal().dot(origin)));
  }
}
