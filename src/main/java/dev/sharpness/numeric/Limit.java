package dev.sharpness.numeric;

/** What keeps a computation from finishing, and so what would help. */
public enum Limit {
  /** The time ran out, or was seen to be too short. */
  TIME,

  /** A table outgrew its share of the heap. */
  MEMORY,

  /** The method can resolve no more. Neither more time nor more memory would help. */
  PRECISION
}
