package dev.sharpness.sets.internal.convex;

import dev.sharpness.sets.Norm;

/** A convex constraint φ(z) ≤ 0, in the floating-point coordinates of a {@link Frame}. */
interface Constraint {
  Reading read(double[] z);

  /** Returns a bound on how fast φ changes, per unit of a norm. */
  double lipschitz(Norm norm);

  /** Returns the way to find the largest φ over a ball of the norm, in this dimension. */
  default Sweep sweep(Norm norm, int dimension) {
    return Sweeps.general(this, norm, dimension);
  }
}
