package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.cover.visibility.AffineBallCondition;
import java.util.ArrayList;
import java.util.List;

/**
 * An end of an axis of a p-ball: the only points of its surface that are rational for every p.
 *
 * @param normal the outward normal there
 */
record Pole(RationalVector point, RationalVector normal) {
  /** Returns the poles of a curved p-ball or its invertible image, and none for another set. */
  static List<Pole> of(Shape form) {
    List<Pole> poles = new ArrayList<>();
    AffineBallCondition.asImageOfBall(form)
        .ifPresent(
            map -> {
              RationalVector center = AffineBallCondition.center(map);
              List<RationalVector> axes = Matrices.transpose(map.matrix());
              List<RationalVector> normals = Matrices.inverse(map.matrix()).orElseThrow();
              for (int i = 0; i < axes.size(); i++) {
                RationalVector arm = axes.get(i).times(((Ball) map.source()).radius());
                poles.add(new Pole(center.plus(arm), normals.get(i)));
                poles.add(new Pole(center.minus(arm), normals.get(i).negate()));
              }
            });
    return poles;
  }
}
