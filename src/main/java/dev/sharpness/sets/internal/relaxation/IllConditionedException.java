package dev.sharpness.sets.internal.relaxation;

/** Floating point has failed on a polytope. It never leaves the package: a bound stays as it is. */
final class IllConditionedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  static void unless(boolean sound) {
    if (!sound) {
      throw new IllConditionedException();
    }
  }
}
