package dev.sharpness.analysis;

import dev.sharpness.numeric.Enclosure;
import java.util.List;

/**
 * What a margin costs in an objective's own units. The loss π(Δ) is how much worse the best value
 * is over the set shrunk by Δ than over the set itself. It is never negative, and convex in Δ.
 *
 * @param objective what is priced
 * @param optimum the best value without a margin
 * @param perUnit the price: π's slope at 0, so that π(Δ) is at least this times Δ
 * @param shares the constraints that cause the price, the largest share first. At a degenerate
 *     optimum, other shares may be just as right
 */
public record Price(Objective objective, Enclosure optimum, Enclosure perUnit, List<Share> shares) {
  /** Copies the list. */
  public Price {
    shares = List.copyOf(shares);
  }

  /**
   * One constraint's part of the price.
   *
   * @param row the polytope's row, from 0
   * @param fraction its multiplier times its margin, over the price; the fractions sum to 1
   */
  public record Share(int row, double fraction) {}

  /**
   * One point of the price curve.
   *
   * @param delta the margin; one above H·(1 − 1e-9) is evaluated there, as for the sharpness
   * @param loss π(Δ)
   */
  public record Sample(double delta, Enclosure loss) {}
}
