package dev.sharpness.analysis.internal.convex;

import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.convex.ConvexBody;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import java.util.Optional;

/** Chooses the engine for a convex set that is not a polytope. */
public final class ConvexEngines {
  /** The share of the time that the exact factors of an ellipsoid may take. */
  private static final double FACTORISING_SHARE = 0.5;

  private ConvexEngines() {}

  /**
   * Returns the engine, or nothing if the set is not known to be convex.
   *
   * @throws OutsideTheoryException if the set is empty, unbounded or without interior
   */
  public static Optional<Engine> of(Shape shape, Norm norm) {
    return Budget.current()
        .atLeast(ConvexBody.SETUP_SECONDS)
        .call(() -> ConvexShapes.simplify(shape).map(form -> forNormalForm(form, norm)));
  }

  private static Engine forNormalForm(Shape form, Norm norm) {
    if (form instanceof Ball ball && BallEngine.covers(ball, norm)) {
      return new BallEngine(ball, norm);
    }
    if (form instanceof Ellipsoid ellipsoid) {
      return norm.equals(Norm.EUCLIDEAN)
          ? new EllipsoidEngine(ellipsoid)
          : Budget.current()
              .share(FACTORISING_SHARE)
              .callOrElse(
                  () -> searching(form, norm), () -> new CoarseEllipsoidEngine(ellipsoid, norm));
    }
    return searching(form, norm);
  }

  private static Engine searching(Shape form, Norm norm) {
    return new BodyEngine(ConvexBody.of(form).orElseThrow(), norm);
  }
}
