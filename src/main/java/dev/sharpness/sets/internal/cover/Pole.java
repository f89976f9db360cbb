package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.core.AffineBall;
import java.util.ArrayList;
import java.util.List;

/**
 * An end of an axis of a p-ball: the only points of its surface that are rational for every p.
 *
 * @param normal the outward normal there
 */
record Pole(RationalVector point, RationalVector normal) {
  /** Returns the poles of an affine ball that is curved and no ellipsoid; else none. */
  static List<Pole> of(Shape form) {
    List<Pole> poles = new ArrayList<>();
    AffineBall ball = AffineBall.of(form).orElse(null);
    if (ball != null && !ball.norm().isPolyhedral() && !ball.norm().equals(Norm.EUCLIDEAN)) {
      List<RationalVector> axes = Matrices.transpose(Matrices.inverse(ball.rows()).orElseThrow());
      for (int i = 0; i < axes.size(); i++) {
        poles.add(new Pole(ball.center().plus(axes.get(i)), ball.rows().get(i)));
        poles.add(new Pole(ball.center().minus(axes.get(i)), ball.rows().get(i).negate()));
      }
    }
    return poles;
  }
}
