package dev.sharpness.sets.internal.condition;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What a search through bases has found so far. */
final class Incumbents {
  /** Whether rows have length 1, or the length they were given. */
  enum Scale {
    UNIT,
    GIVEN
  }

  /** The condition number and its two factors, which combine across blocks. */
  enum Measure {
    CONDITION,
    NORM,
    INVERSE_NORM
  }

  private final Map<Scale, Map<Measure, BestBasis>> maxima = new EnumMap<>(Scale.class);

  /** Some rows that were passed over as dependent but are not exactly so, or none. */
  List<Normals.Row> nearlyDependent = List.of();

  boolean complete = true;

  BestBasis of(Scale scale, Measure measure) {
    return maxima
        .computeIfAbsent(scale, unused -> new EnumMap<>(Measure.class))
        .computeIfAbsent(measure, unused -> new BestBasis());
  }

  void add(Incumbents other) {
    for (Scale scale : Scale.values()) {
      for (Measure measure : Measure.values()) {
        of(scale, measure).offer(other.of(scale, measure));
      }
    }
    nearlyDependent = nearlyDependent.isEmpty() ? other.nearlyDependent : nearlyDependent;
    complete &= other.complete;
  }
}
