package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.Cover;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.condition.ConditionConstants;
import dev.sharpness.sets.internal.convex.ConvexBody;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.cover.visibility.ConvexVisibleBalls;
import dev.sharpness.sets.internal.cover.visibility.Obstruction;
import dev.sharpness.sets.internal.cover.visibility.VisibleBalls;
import dev.sharpness.sets.internal.depth.InscribedCube;
import dev.sharpness.sets.internal.region.Piece;
import dev.sharpness.sets.internal.region.Region;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Chooses how to cover a set, or to prove that it has a flaw. */
public final class Covers {
  private static final String CONVEX =
      "The set is convex, so each point can be joined to its largest ball.";
  private static final String POLYHEDRAL = "The set is a union of polytopes with interior.";

  /** The time limit of a cover that no analysis has set one for. */
  private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(30);

  /** A convex body needs no search, so it is given this long to find its ball. */
  private static final double SECONDS_FOR_CONVEX = 5;

  /** Pieces that were found in time get at least this long for their K and H. */
  private static final double SECONDS_TO_MEASURE = 1;

  private Covers() {}

  /** See {@link Cover#of}. */
  public static Optional<Cover> of(Shape shape, Norm norm) {
    return timed(() -> examine(shape, norm)).cover(() -> timed(() -> Diameters.of(shape)));
  }

  private static <T> T timed(Supplier<T> work) {
    return Budget.current().atMost(DEFAULT_LIMIT).call(work);
  }

  /**
   * Returns what can be proved within the thread's budget.
   *
   * @throws OutsideTheoryException if the set is empty, unbounded or without interior
   */
  public static CoverResult examine(Shape shape, Norm norm) {
    return Budget.current().callOrElse(() -> dispatch(shape, norm), CoverResult::unfinished);
  }

  /** The same for a body that has been taken apart already, and is known to be no polytope. */
  public static CoverResult examine(Shape shape, Region region, Norm norm) {
    return Budget.current()
        .callOrElse(() -> ofRegion(shape, region, norm), CoverResult::unfinished);
  }

  private static CoverResult dispatch(Shape shape, Norm norm) {
    Optional<Polytope> polytope = ConvexShapes.asPolytope(shape);
    if (polytope.isPresent()) {
      return ofPolytope(polytope.get().requireBody(), norm);
    }
    Optional<VisibleBalls> convex =
        Budget.current()
            .atLeast(SECONDS_FOR_CONVEX)
            .call(() -> ConvexBody.of(shape).map(ConvexVisibleBalls::of));
    if (convex.isPresent()) {
      return CoverResult.covered(new SimplexFamily(convex.get(), shape.dimension(), norm), CONVEX);
    }
    Region region = Region.of(shape);
    InscribedCube.ballIn(region); // Refuses all but a body.
    return region
        .asPolytope()
        .map(whole -> ofPolytope(whole, norm))
        .orElseGet(() -> ofRegion(shape, region, norm));
  }

  private static CoverResult ofRegion(Shape shape, Region region, Norm norm) {
    return region.isPolyhedral()
        ? ofPolyhedral(region, norm)
        : CurvedCovers.examine(shape, region, norm);
  }

  private static CoverResult ofPolytope(Polytope polytope, Norm norm) {
    return CoverResult.ofPolytope(
        polytope,
        () -> timed(() -> ConditionConstants.of(polytope)).given().condition(),
        () -> timed(() -> PieceFamily.maxShrinkage(polytope, norm)));
  }

  /** The region lists a flat piece only where it sticks out of the solid ones. */
  private static CoverResult ofPolyhedral(Region region, Norm norm) {
    for (Piece piece : region.pieces()) {
      if (!piece.isSolid()) {
        boolean point = piece.polytope().vertices().size() == 1;
        Obstruction.Kind kind =
            point ? Obstruction.Kind.ISOLATED_POINT : Obstruction.Kind.FLAT_PART;
        return CoverResult.flawed(new Obstruction(kind, ObstructionSearch.middle(piece)));
      }
    }
    List<Polytope> pieces =
        FatPieces.of(region, norm).stream().map(PieceFamily::withUnitRows).toList();
    Budget budget = Budget.current().atLeast(SECONDS_TO_MEASURE);
    return CoverResult.covered(budget.call(() -> PieceFamily.of(pieces, norm)), POLYHEDRAL);
  }
}
