package dev.sharpness.sets;

import java.util.List;
import java.util.function.ToIntFunction;

/** Checks that the parts of a description live in one space. */
final class Dimensions {
  private Dimensions() {}

  /** Returns the dimension that all the {@code parts}, each one a {@code what}, share. */
  static <T> int shared(String what, List<T> parts, ToIntFunction<T> dimension) {
    if (parts.isEmpty()) {
      throw new IllegalArgumentException("expected at least one " + what + ", found none");
    }
    int first = dimension.applyAsInt(parts.get(0));
    requireAll(what, parts, dimension, first);
    return first;
  }

  static <T> void requireAll(String what, List<T> parts, ToIntFunction<T> dimension, int expected) {
    requirePositive(expected);
    for (int i = 0; i < parts.size(); i++) {
      int found = dimension.applyAsInt(parts.get(i));
      if (found != expected) {
        require(what + " " + (i + 1), found, expected);
      }
    }
  }

  static void require(String what, int found, int expected) {
    if (found != expected) {
      throw new IllegalArgumentException(
          what + " has dimension " + found + ", expected " + expected);
    }
  }

  static void requirePositive(int dimension) {
    if (dimension < 1) {
      throw new IllegalArgumentException("expected at least one coordinate, found none");
    }
  }
}
