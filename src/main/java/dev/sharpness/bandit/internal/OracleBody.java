package dev.sharpness.bandit.internal;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.internal.convex.ConvexBody;
import java.util.List;

/** Any convex body as a constraint on points, through its slow general oracle. */
record OracleBody(ConvexBody body) implements Constraint {
  @Override
  public double separate(double[] point, double width, double[] normal) {
    Budget.current().check();
    return body.separate(RationalVector.ofBinary(point))
        .map(side -> Rows.of(List.of(side)).separate(point, width, normal))
        .orElse(Double.NEGATIVE_INFINITY);
  }
}
