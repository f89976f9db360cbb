package dev.sharpness.sets;

import dev.sharpness.numeric.RationalVector;
import java.util.List;

/** The points center + Σ tᵢ·generatorᵢ with every tᵢ in [−1, 1]. */
public record Zonotope(RationalVector center, List<RationalVector> generators) implements Shape {
  /**
   * Checks the description.
   *
   * @throws IllegalArgumentException if the dimensions differ
   */
  public Zonotope {
    generators = List.copyOf(generators);
    Dimensions.requireAll("generator", generators, RationalVector::dimension, center.dimension());
  }

  /**
   * Returns the zonotope with this centre and these generators, one a row.
   *
   * @throws IllegalArgumentException if the dimensions differ
   */
  public static Zonotope of(double[] center, double[]... generators) {
    return new Zonotope(RationalVector.of(center), RationalVector.rows(generators));
  }

  @Override
  public int dimension() {
    return center.dimension();
  }
}
