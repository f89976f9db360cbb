package dev.sharpness.bandit.internal.step;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.internal.convex.ConvexBody;
import java.util.List;

/**
 * Any convex body as a constraint on points, through its slow general oracle. A projection that
 * finds no separating hyperplane may just be unfinished, so membership is then tested by itself.
 */
record OracleBody(ConvexBody body) implements RobustConstraint {
  @Override
  public double separate(double[] point, double width, double[] normal) {
    Budget.current().check();
    RationalVector exact = RationalVector.ofBinary(point);
    return body.separate(exact)
        .map(side -> RobustHalfSpaces.of(List.of(side)).separate(point, width, normal))
        .orElseGet(() -> body.contains(exact) ? Double.NEGATIVE_INFINITY : Double.NaN);
  }
}
