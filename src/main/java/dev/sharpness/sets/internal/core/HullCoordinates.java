package dev.sharpness.sets.internal.core;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Polytope;

/** Exact coordinates x = x₀ + Bz on a flat polytope's affine hull, orthonormal up to rounding. */
public interface HullCoordinates {
  /** Returns the polytope in these coordinates: a body, whose rows keep their numbers. */
  Polytope body();

  /** Returns x₀ + Bz. */
  RationalVector point(RationalVector z);

  /** Returns Bz. */
  RationalVector vector(RationalVector z);

  /** Returns the coordinates of a point of the hull. */
  RationalVector coordinates(RationalVector x);
}
