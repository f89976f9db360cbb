package dev.sharpness.bandit.internal.step;

/**
 * The robust counterpart of a closed convex set under box uncertainty (Soyster, 1973): the set has
 * to hold a cube, the ∞-ball of some width around a point. The cube lies in the half-space a·y ≤ h
 * exactly when a·point + ‖a‖₁·width ≤ h, which is linear in both. Implementations are immutable.
 */
interface RobustConstraint {
  /**
   * Returns by how much the cube crosses a half-space that holds the set, and writes its unit
   * normal to {@code normal}. The result is positive exactly when the cube leaves the set, and NaN
   * where that could not be decided.
   */
  double separate(double[] point, double width, double[] normal);
}
