package dev.sharpness.sets.internal.oracle;

/** The largest value of a constraint's φ over the balls of one norm. */
public interface MaxOverBall {
  /** Bounds φ over the ball, and cuts at the worst point that was found. */
  OracleAnswer read(double[] center, double radius);
}
