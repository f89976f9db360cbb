package dev.sharpness.regret.internal;

import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.regret.Problem;
import dev.sharpness.regret.Reward;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.Geometry;
import dev.sharpness.sets.internal.core.ExactBox;
import java.util.ArrayList;
import java.util.List;

/**
 * The reward on the safety set. Where E is not convex, the range is that on its bounding box.
 *
 * @param least at most the least f on E
 * @param atOrigin f(0)
 * @param largest at least the largest f on E
 * @param slope M∞, the Lipschitz constant of f in the ∞-norm
 */
public record RewardRange(double least, double atOrigin, double largest, double slope) {
  /**
   * Above this dimension the farthest point of a set is dear, and a corner of its box stands in.
   */
  private static final int FARTHEST_DIMENSION = 6;

  /** Returns the range for a problem that meets the assumptions. */
  public static RewardRange of(Problem problem) {
    Geometry safety = Geometry.of(problem.preparedSafety());
    try {
      return of(problem.reward(), safety.isConvex() ? safety : Geometry.of(box(safety)));
    } catch (LimitExceededException unfinished) {
      return of(problem.reward(), Geometry.of(box(safety)));
    }
  }

  private static RewardRange of(Reward reward, Geometry convex) {
    int n = reward.dimension();
    double atOrigin = reward.at(new double[n]);
    if (reward instanceof Reward.Linear linear) {
      return ofPieces(List.of(linear), convex, atOrigin);
    }
    if (reward instanceof Reward.Minimum minimum) {
      return ofPieces(minimum.pieces(), convex, atOrigin);
    }
    double slope = Math.sqrt(n) * reward.lipschitzConstant();
    if (reward instanceof Reward.Target target) {
      RationalVector point = RationalVector.ofBinary(target.point());
      ExactBox box = convex.boundingBox();
      double farthest =
          n <= FARTHEST_DIMENSION
              ? convex.radiusAbout(point).upper()
              : new ExactBox(box.lower().minus(point), box.upper().minus(point)).radius();
      return new RewardRange(-farthest, atOrigin, -convex.distance(point).lower(), slope);
    }
    double reach = reward.lipschitzConstant() * convex.boundingBox().radius();
    return new RewardRange(atOrigin - reach, atOrigin, atOrigin + reach, slope);
  }

  private static RewardRange ofPieces(List<Reward.Linear> pieces, Geometry set, double atOrigin) {
    double least = Double.POSITIVE_INFINITY;
    double largest = pieces.size() > 1 ? maximin(pieces, set) : Double.POSITIVE_INFINITY;
    double slope = 0;
    for (Reward.Linear piece : pieces) {
      RationalVector c = RationalVector.ofBinary(piece.weights());
      least = Math.min(least, Math.nextDown(piece.offset() - set.support(c.negate()).upper()));
      largest = Math.min(largest, Math.nextUp(piece.offset() + set.support(c).upper()));
      slope = Math.max(slope, Norm.ONE.length(piece.weights()));
    }
    return new RewardRange(least, atOrigin, largest, slope);
  }

  /** Returns the top of the reward's hypograph over a polytope around the set. */
  private static double maximin(List<Reward.Linear> pieces, Geometry set) {
    List<HalfSpace> rows = new ArrayList<>();
    for (HalfSpace row : set.asPolytope().orElseGet(() -> box(set)).rows()) {
      rows.add(HalfSpace.of(lifted(row.normal(), Rational.ZERO), row.offset()));
    }
    for (Reward.Linear piece : pieces) {
      RationalVector downhill = RationalVector.ofBinary(Doubles.times(-1, piece.weights()));
      rows.add(HalfSpace.of(lifted(downhill, Rational.ONE), Rational.ofBinary(piece.offset())));
    }
    int n = set.dimension();
    return Math.nextUp(Polytope.of(rows).support(RationalVector.unit(n + 1, n)).toDouble());
  }

  private static RationalVector lifted(RationalVector normal, Rational last) {
    List<Rational> entries = new ArrayList<>(normal.toList());
    entries.add(last);
    return RationalVector.of(entries);
  }

  private static Polytope box(Geometry set) {
    return set.boundingBox().toPolytope();
  }
}
