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
  public static Finding examine(Shape shape, Norm norm) {
    return Budget.current().callOrElse(() -> dispatch(shape, norm), Finding::unfinished);
  }

  /** The same for a body that has been taken apart already, and is known to be no polytope. */
  public static Finding examine(Shape shape, Region region, Norm norm) {
    return Budget.current().callOrElse(() -> ofRegion(shape, region, norm), Finding::unfinished);
  }

  private static Finding dispatch(Shape shape, Norm norm) {
    Optional<Polytope> polytope = ConvexShapes.asPolytope(shape);
    if (polytope.isPresent()) {
      return ofPolytope(polytope.get().requireBody(), norm);
    }
    Optional<Anchors> convex =
        Budget.current()
            .atLeast(SECONDS_FOR_CONVEX)
            .call(() -> ConvexBody.of(shape).map(ConvexAnchors::of));
    if (convex.isPresent()) {
      return Finding.covered(new SimplexFamily(convex.get(), shape.dimension(), norm), CONVEX);
    }
    Region region = Region.of(shape).requireBody();
    return region
        .asPolytope()
        .map(whole -> ofPolytope(whole, norm))
        .orElseGet(() -> ofRegion(shape, region, norm));
  }

  private static Finding ofRegion(Shape shape, Region region, Norm norm) {
    return region.isPolyhedral()
        ? ofPolyhedral(region, norm)
        : CurvedCovers.examine(shape, region, norm);
  }

  private static Finding ofPolytope(Polytope polytope, Norm norm) {
    return Finding.ofPolytope(
        polytope,
        () -> timed(() -> ConditionConstants.of(polytope)).given().condition(),
        () -> timed(() -> PieceFamily.maxShrinkage(polytope, norm)));
  }

  /** The region lists a flat piece only where it sticks out of the solid ones. */
  private static Finding ofPolyhedral(Region region, Norm norm) {
    for (Piece piece : region.pieces()) {
      if (!piece.isSolid()) {
        boolean point = piece.polytope().vertices().size() == 1;
        Flaw.Kind kind = point ? Flaw.Kind.ISOLATED_POINT : Flaw.Kind.FLAT_PART;
        return Finding.flawed(new Flaw(kind, FlawSearch.middle(piece)));
      }
    }
    List<Polytope> pieces =
        FatPieces.of(region, norm).stream().map(PieceFamily::withUnitRows).toList();
    Budget budget = Budget.current().atLeast(SECONDS_TO_MEASURE);
    return Finding.covered(budget.call(() -> PieceFamily.of(pieces, norm)), POLYHEDRAL);
  }
}
