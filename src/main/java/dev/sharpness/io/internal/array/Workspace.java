package dev.sharpness.io.internal.array;

import dev.sharpness.numeric.RationalVector;
import java.util.List;
import java.util.Set;

/** A file of named arrays. Only those that are asked for are unpacked. */
public interface Workspace {
  /** Returns what kind of file this is, for the user. */
  String kind();

  /** Returns the names of the arrays, in their order. */
  Set<String> names();

  /** Returns the fields of an array that is there, as in P.A; none unless it is a struct. */
  default List<String> fields(String name) {
    return List.of();
  }

  /**
   * Returns the rows of a matrix that is there; a plain vector is one column. There may be none,
   * and an entry may be {@linkplain dev.sharpness.io.internal.ConstraintArrays#isInfinite
   * infinite}.
   */
  List<RationalVector> numbers(String name);

  /** Returns the strings in an array that is there, or none if it holds something else. */
  default List<String> texts(String name) {
    return List.of();
  }
}
