package dev.sharpness.report;

import java.util.Arrays;

/** What an analysis can be asked for, under its name in JSON and in {@code --only}. */
public enum Field {
  DIMENSION("dimension"),
  NORM("norm"),
  FACETS("facets"),
  VERTICES("vertices"),
  MAX_SHRINKAGE("maxShrinkage"),
  DIAMETER("diameter"),
  SLOPE("slope"),
  SHARPNESS("sharpness"),
  MAX_DELTA("maxDelta"),
  K("K"),
  UNIT_K("unitK"),
  PAPER_SLOPE("paperSlope"),
  GAMMA("gamma"),
  POLYTOPE_SHARP("polytopeSharp"),
  LINEAR("linear"),
  COVER("cover"),
  WITNESS("witness"),
  WARNINGS("warnings");

  private final String key;

  Field(String key) {
    this.key = key;
  }

  /**
   * Returns the field with this name, in any case.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Field parse(String name) {
    String wanted = name.strip().equals("center") ? MAX_SHRINKAGE.key : name.strip();
    for (Field field : values()) {
      if (field.key.equalsIgnoreCase(wanted)) {
        return field;
      }
    }
    throw new IllegalArgumentException(
        "expected one of " + Arrays.toString(values()) + ", found '" + name + "'");
  }

  @Override
  public String toString() {
    return key;
  }
}
