package dev.sharpness.analysis.internal;

import dev.sharpness.numeric.Enclosure;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The Δs at which a curve is evaluated. */
public final class CurveGrid {
  private CurveGrid() {}

  /** Returns H·k/points for k from 1 to {@code points}. H's lower end keeps them all in range. */
  public static DoubleStream of(Enclosure maxShrinkage, int points) {
    return IntStream.rangeClosed(1, points)
        .mapToDouble(k -> maxShrinkage.lower() * ((double) k / points));
  }
}
