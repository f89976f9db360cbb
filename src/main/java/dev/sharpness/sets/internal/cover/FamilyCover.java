package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Lazy;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.sets.Cover;
import dev.sharpness.sets.Polytope;
import java.util.List;
import java.util.function.Supplier;

/** A {@link Family} and the diameter of its set. Γ is computed when it is first asked for. */
final class FamilyCover implements Cover {
  private final Family family;
  private final Lazy<Enclosure> gamma;

  FamilyCover(Family family, Supplier<Enclosure> diameter) {
    this.family = family;
    gamma = new Lazy<>(() -> family.gamma(diameter));
  }

  @Override
  public Polytope at(RationalVector point) {
    return family
        .at(point)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the point " + Numerals.of(point) + " is not in the set"));
  }

  @Override
  public Enclosure largestK() {
    return family.largestK();
  }

  @Override
  public Enclosure smallestH() {
    return family.smallestH();
  }

  @Override
  public Enclosure gamma() {
    return gamma.get();
  }

  @Override
  public List<Polytope> pieces() {
    return family.pieces();
  }

  @Override
  public String description() {
    return family.description();
  }

  @Override
  public String toString() {
    return "Cover[" + description() + "]";
  }
}
