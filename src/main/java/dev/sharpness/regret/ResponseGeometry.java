package dev.sharpness.regret;
import dev.sharpness.numeric.Enclosure;
import java.util.Optional;
import dev.sharpness.sets.Shape;

/** What the bounds need to know of Y = ΘA ∩ E, in the ∞-norm. */
interface ResponseGeometry {
  /** Returns Y. */
  Shape shape();

  /** Returns whether the actions reach all of E, so that Y is E. */
  boolean isSafetySet();

  /** Returns H. */
  Enclosure maxShrinkage();

  /** Returns the Euclidean diameter. */
  Enclosure diameter();

  /** Returns Γ, if Y has a cover with a finite one. */
  Optional<Enclosure> gamma();

  /** Returns the upper end of Sharp(ℓ). */
  double sharpness(double shrinkage);

  /** Returns a number that Sharp(ℓ) is not above, from a few values that many ℓ share. */
  double sharpnessEnvelope(double shrinkage);
}
