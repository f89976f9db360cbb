package dev.sharpness.sets.internal.convex;

/** The largest value of a constraint's φ over the balls of one norm. */
interface Sweep {
  /** Bounds φ over the ball, and cuts at the worst point that was found. */
  Reading read(double[] center, double radius);
}
