package dev.sharpness.sets;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;

/**
 * The constraint normal·x ≤ offset: one row of a polytope.
 *
 * @param normal the row of A, at the scale it was given
 * @param offset the entry of b
 * @param name what the user calls the constraint, or the empty string
 */
public record HalfSpace(RationalVector normal, Rational offset, String name) {
  /** Returns a constraint without a name. */
  public static HalfSpace of(RationalVector normal, Rational offset) {
    return new HalfSpace(normal, offset, "");
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return normal.dimension();
  }

  /** Returns offset − normal·point, which is negative where the constraint is violated. */
  public Rational slack(RationalVector point) {
    return offset.minus(normal.dot(point));
  }

  /** Returns normal·x ≤ offset − amount, under the same name. */
  public HalfSpace movedIn(Rational amount) {
    return new HalfSpace(normal, offset.minus(amount), name);
  }

  /** Returns the other side, normal·x ≥ offset, under the same name. */
  public HalfSpace opposite() {
    return new HalfSpace(normal.negate(), offset.negate(), name);
  }
}
