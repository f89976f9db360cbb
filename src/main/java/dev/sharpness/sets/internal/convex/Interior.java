package dev.sharpness.sets.internal.convex;

import dev.sharpness.sets.OutsideTheoryException;

/** What the search for an interior point of a convex set finds: one, or why there is none. */
sealed interface Interior permits SlaterPoint, Interior.None {
  /** The set is no body. The refusal holds the evidence. */
  record None(OutsideTheoryException refusal) implements Interior {}

  /** Returns whether the set is proved to have no point at all. */
  default boolean isEmptySet() {
    return this instanceof None none
        && none.refusal().reason() == OutsideTheoryException.Reason.EMPTY;
  }
}
