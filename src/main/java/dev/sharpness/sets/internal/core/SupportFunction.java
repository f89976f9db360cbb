package dev.sharpness.sets.internal.core;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.MinkowskiSum;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Zonotope;
import java.util.function.BiFunction;

/**
 * The support function h(u) = max u·x of a bounded convex set in normal form. It is exact but for
 * the rounding of roots. Only an intersection has no closed form.
 */
public final class SupportFunction {
  private SupportFunction() {}

  /** Returns whether the set is built without an intersection. */
  public static boolean hasClosedForm(Shape form) {
    if (form instanceof MinkowskiSum sum) {
      return sum.parts().stream().allMatch(SupportFunction::hasClosedForm);
    }
    return form instanceof AffineImage image
        ? hasClosedForm(image.source())
        : !(form instanceof Intersection);
  }

  /** Returns a number that h(u) is not above. An intersection is bounded by its curved parts. */
  public static Rational upperBound(Shape form, RationalVector u) {
    return of(
            form,
            u,
            (all, v) ->
                RationalInterval.exactly(
                    all.parts().stream()
                        .filter(part -> !(part instanceof Polytope))
                        .map(part -> upperBound(part, v))
                        .reduce(Rational::min)
                        .orElseThrow()))
        .upper();
  }

  /** Returns h(u) for a set that {@link #hasClosedForm}. */
  public static RationalInterval ofClosedForm(Shape form, RationalVector u) {
    return of(
        form,
        u,
        (all, v) -> {
          throw new IllegalArgumentException("an intersection's support has no closed form");
        });
  }

  /** Returns h(u), given what to say of an intersection. */
  public static RationalInterval of(
      Shape form,
      RationalVector u,
      BiFunction<Intersection, RationalVector, RationalInterval> ofIntersection) {
    if (form instanceof Polytope polytope) {
      return RationalInterval.exactly(polytope.support(u));
    }
    if (form instanceof Ball ball) {
      return moved(NormBounds.of(ball.norm().dual(), u).times(ball.radius()), u, ball.center());
    }
    if (form instanceof Ellipsoid ellipsoid) {
      Rational square = u.dot(Matrices.apply(ellipsoid.shape(), u));
      return moved(RationalInterval.sqrt(square), u, ellipsoid.center());
    }
    if (form instanceof Zonotope zonotope) {
      RationalVector widths = Matrices.apply(zonotope.generators(), u);
      return moved(NormBounds.of(Norm.ONE, widths), u, zonotope.center());
    }
    if (form instanceof AffineImage image) {
      RationalVector pulled = Matrices.apply(Matrices.transpose(image.matrix()), u);
      return moved(of(image.source(), pulled, ofIntersection), u, image.offset());
    }
    if (form instanceof MinkowskiSum sum) {
      return sum.parts().stream()
          .map(part -> of(part, u, ofIntersection))
          .reduce(RationalInterval::plus)
          .orElseThrow();
    }
    return ofIntersection.apply((Intersection) form, u);
  }

  private static RationalInterval moved(
      RationalInterval support, RationalVector u, RationalVector step) {
    return support.plus(RationalInterval.exactly(u.dot(step)));
  }
}
