package dev.sharpness.sets.internal;

import dev.sharpness.sets.OutsideTheoryException;
import java.util.List;

/** The wording that polytopes, convex bodies and regions share when they refuse a set. */
public final class Refusals {
  private Refusals() {}

  /** Returns the refusal of a set without interior. */
  public static OutsideTheoryException flat(String evidence) {
    return new OutsideTheoryException(
        OutsideTheoryException.Reason.FLAT, "the set has no interior: " + evidence);
  }

  /** Returns one or more names as in "a, b and c". */
  public static String listed(List<String> names) {
    int last = names.size() - 1;
    return last == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }
}
