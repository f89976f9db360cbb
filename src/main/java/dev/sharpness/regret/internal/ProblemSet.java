package dev.sharpness.regret.internal;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.convex.ConvexBody;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.core.NormBounds;
import dev.sharpness.sets.internal.depth.DepthFunction;
import dev.sharpness.sets.internal.region.Region;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A safety or action set, convex or not, with the few measures of it that a problem needs. */
public final class ProblemSet {
  private final Region region;
  private final @Nullable Shape convexForm;
  private @Nullable ConvexBody body;

  private ProblemSet(Shape shape) {
    region = Region.of(shape);
    convexForm = ConvexShapes.simplify(shape).or(region::asPolytope).orElse(null);
  }

  /** Wraps a set, without checking it yet. */
  public static ProblemSet of(Shape shape) {
    return new ProblemSet(shape);
  }

  /** Throws {@link OutsideTheoryException} if the set is empty, unbounded or without interior. */
  public void requireBody() {
    if (body().isEmpty()) {
      region.requireBody();
    }
  }

  /** Returns the set in normal form if it is convex, even as a union of polytopes. */
  public Optional<Shape> convexForm() {
    return Optional.ofNullable(convexForm);
  }

  /** Returns the set's oracle, if it is convex. */
  public Optional<ConvexBody> body() {
    if (body == null && convexForm != null) {
      body = ConvexBody.of(convexForm).orElseThrow();
    }
    return Optional.ofNullable(body);
  }

  /** Returns the set as convex pieces. */
  public Region region() {
    return region;
  }

  /** Returns points with the same convex hull as the set, if it is polyhedral. */
  public Optional<List<RationalVector>> corners() {
    if (convexForm != null) {
      return ConvexShapes.asPolytope(convexForm).map(Polytope::vertices);
    }
    if (!region.isPolyhedral()) {
      return Optional.empty();
    }
    return Optional.of(
        region.pieces().stream()
            .flatMap(piece -> piece.polytope().vertices().stream())
            .distinct()
            .toList());
  }

  /** Returns a bound on the Euclidean length of the set's points. */
  public double radius() {
    double[] lower = region.boundingBox().lower().toDoubles();
    double[] farthest = region.boundingBox().upper().toDoubles();
    Arrays.setAll(farthest, i -> Math.max(Math.abs(lower[i]), Math.abs(farthest[i])));
    return Doubles.length(farthest) * (1 + (farthest.length + 2) * Doubles.EPSILON);
  }

  /** Returns, from below, the radius of the largest ball around the origin inside the set. */
  public double originClearance(Norm norm) {
    int m = region.dimension();
    if (convexForm instanceof Polytope polytope) {
      double least = Double.POSITIVE_INFINITY;
      for (HalfSpace row : polytope.rows()) {
        if (!row.normal().isZero()) {
          Rational spread = NormBounds.of(norm.dual(), row.normal()).upper();
          least = Math.min(least, Enclosure.of(row.offset().dividedBy(spread)).lower());
        }
      }
      return Math.max(0, least);
    }
    return body()
        .map(convex -> convex.depth(new double[m], norm))
        .orElseGet(() -> DepthFunction.of(region, norm).enclose(RationalVector.zero(m)).lower());
  }
}
