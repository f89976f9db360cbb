package dev.sharpness.sets;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The errors W that a set is shrunk by, as D ⊖ ΔW: the unit ball of a norm, or any bounded set. It
 * is immutable.
 *
 * <pre>{@code
 * Uncertainty.of(Norm.EUCLIDEAN).relative();   // errors that keep a model's equalities
 * Uncertainty.of(Polytope.box(lower, upper));  // a width for each variable's unit
 * }</pre>
 */
public final class Uncertainty {
  private final @Nullable Norm norm;
  private final @Nullable Shape set;
  private final boolean relative;

  private Uncertainty(@Nullable Norm norm, @Nullable Shape set, boolean relative) {
    this.norm = norm;
    this.set = set;
    this.relative = relative;
  }

  /** Returns the errors whose norm is at most 1. */
  public static Uncertainty of(Norm norm) {
    return new Uncertainty(norm, null, false);
  }

  /** Returns the errors in a bounded set, which may be flat and need not be convex. */
  public static Uncertainty of(Shape errors) {
    return new Uncertainty(null, errors, false);
  }

  /**
   * Returns those of the errors that keep the equalities of a flat polytope, hidden ones included.
   * The polytope is then measured within its affine hull. For a set with interior nothing changes.
   */
  public Uncertainty relative() {
    return new Uncertainty(norm, set, true);
  }

  /** Returns the norm, unless the errors are given by a {@link #set}. */
  public Optional<Norm> norm() {
    return Optional.ofNullable(norm);
  }

  /** Returns the set of errors, unless they are given by a {@link #norm}. */
  public Optional<Shape> set() {
    return Optional.ofNullable(set);
  }

  /** Returns whether only the errors that keep the equalities count. */
  public boolean isRelative() {
    return relative;
  }

  @Override
  public String toString() {
    return "Uncertainty[" + (set == null ? norm + "-norm" : set) + (relative ? ", relative]" : "]");
  }
}
