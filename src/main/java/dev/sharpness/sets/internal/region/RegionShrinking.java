package dev.sharpness.sets.internal.region;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import dev.sharpness.sets.internal.convex.BallSubtraction;
import dev.sharpness.sets.internal.convex.ConvexBody;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.convex.SetSubtraction;
import dev.sharpness.sets.internal.convex.Shrunk;
import dev.sharpness.sets.internal.convex.Subtrahend;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The Minkowski difference of a set that need not be convex. Shrinking does not distribute over
 * unions, so it works from the complement: x + W is in the set unless x is in a piece of the
 * complement grown by −W. {@link ExactShrinking} does that for polytopes, and {@link
 * InnerShrinking} wherever something is curved.
 */
public final class RegionShrinking {
  /** How near the polytope around a curved set to subtract is, relative to its size. */
  private static final double OUTLINE_TOLERANCE = 1e-3;

  private static final double H_TOLERANCE = 1e-9;
  private static final int H_STEPS = 20_000;

  private RegionShrinking() {}

  /**
   * Shrinks a set by a ball whose radius is not negative.
   *
   * @throws OutsideTheoryException if the set is no body, or Δ is above its maximum shrinkage
   */
  public static Shrunk byBall(Shape set, Rational delta, Norm norm) {
    Region region = Region.of(set).requireBody();
    Optional<Polytope> polytope = region.asPolytope();
    if (polytope.isPresent()) {
      return BallSubtraction.of(polytope.get(), delta, norm);
    }
    if (delta.signum() == 0) {
      return new Shrunk(set, "");
    }
    Ball ball = new Ball(RationalVector.zero(set.dimension()), delta, norm);
    Scene scene = Scene.of(region, norm);
    Optional<Polytope> flatSided = ConvexShapes.asPolytope(ball).filter(p -> region.isPolyhedral());
    if (flatSided.isPresent()) {
      return ExactShrinking.of(region, List.of(flatSided.get()))
          .orElseThrow(() -> tooFar(delta, scene, deepest(scene)));
    }
    DeepestSearch deepest = deepest(scene);
    Rational local = scene.frame().toLocal(delta);
    if (local.compareTo(Rational.ofBinary(deepest.upper())) > 0) {
      throw tooFar(delta, scene, deepest);
    }
    return pieceByPiece(region, ball).orElseGet(() -> aroundCenter(region, scene, ball, deepest));
  }

  private static DeepestSearch deepest(Scene scene) {
    DeepestSearch search = new DeepestSearch(scene);
    Budget.current().share(0.25).callOrElse(() -> search.refine(H_TOLERANCE, H_STEPS), () -> false);
    return search;
  }

  private static OutsideTheoryException tooFar(Rational delta, Scene scene, DeepestSearch deepest) {
    double largest = scene.frame().toWorld(deepest.lower(), deepest.upper()).upper();
    return Shrunk.tooFar(delta, largest);
  }

  /** Convex pieces that do not touch shrink each for itself. */
  private static Optional<Shrunk> pieceByPiece(Region region, Ball ball) {
    List<Piece> pieces = region.pieces().stream().filter(Piece::isSolid).toList();
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      if (!piece.outside().isEmpty()
          || pieces.subList(0, i).stream().anyMatch(other -> piece.meet(other).isPresent())) {
        return Optional.empty();
      }
    }
    List<Shrunk> parts =
        pieces.stream().flatMap(piece -> convexLess(piece, ball).stream()).toList();
    String loss =
        parts.stream().map(Shrunk::loss).max(Comparator.comparingInt(String::length)).orElse("");
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of(new Shrunk(unionOf(parts.stream().map(Shrunk::shape).toList()), loss));
  }

  private static Optional<Shrunk> convexLess(Piece piece, Ball ball) {
    try {
      return Optional.of(BallSubtraction.of(piece.convexPart(), ball.radius(), ball.norm()));
    } catch (OutsideTheoryException nothingLeft) {
      return Optional.empty();
    }
  }

  static Shape unionOf(List<? extends Shape> parts) {
    return parts.size() == 1 ? parts.get(0) : new Union(List.copyOf(parts));
  }

  /** Near H an approximation may lose everything; then a ball around the deepest point is left. */
  private static Shrunk aroundCenter(Region region, Scene scene, Ball ball, DeepestSearch deepest) {
    RationalVector center = scene.frame().toWorld(deepest.center());
    double spare = deepest.lower() - scene.frame().toLocal(ball.radius()).toDouble();
    Rational radius = Rational.of(scene.frame().toWorld(spare, spare).lower());
    return InnerShrinking.of(
            region, scene, List.of(ball), Math.min(deepest.upper() / 2, 100 * Math.abs(spare)))
        .filter(
            found ->
                spare > 0
                    && ((Difference) found.shape())
                        .removed().stream().noneMatch(hole -> ConvexShapes.contains(hole, center)))
        .orElseGet(
            () ->
                Shrunk.inner(
                    new Ball(center, radius, ball.norm()),
                    "delta is so near the maximum shrinkage that only a ball around the deepest point is kept"));
  }

  /**
   * Subtracts another set.
   *
   * @throws OutsideTheoryException if the set is no body, or nothing is found to be left
   */
  public static Shrunk by(Shape set, Subtrahend by) {
    Region region = Region.of(set).requireBody();
    Optional<Polytope> polytope = region.asPolytope();
    if (polytope.isPresent()) {
      return SetSubtraction.of(polytope.get(), by);
    }
    List<Polytope> pieces = by.pieces().stream().map(RegionShrinking::polytopeAround).toList();
    boolean whole = by.isWhole() && by.pieces().stream().allMatch(Polytope.class::isInstance);
    Optional<Shrunk> found;
    if (region.isPolyhedral()) {
      found = ExactShrinking.of(region, pieces);
    } else {
      Scene scene = Scene.of(region, Norm.EUCLIDEAN);
      found =
          InnerShrinking.of(region, scene, pieces, deepest(scene).upper() / 2)
              .filter(result -> !Interior.isEmpty(Region.of(result.shape())));
    }
    return found
        .map(
            result ->
                whole
                    ? result
                    : Shrunk.inner(
                        result.shape(), "a polytope around the other set was subtracted"))
        .orElseThrow(
            () ->
                new OutsideTheoryException(
                    OutsideTheoryException.Reason.SHRUNK_TOO_FAR,
                    whole && region.isPolyhedral()
                        ? "the set to subtract fits nowhere in the set, so nothing is left"
                        : "no place was found where the set to subtract fits in the set"));
  }

  private static Polytope polytopeAround(Shape form) {
    if (form instanceof Polytope polytope) {
      return polytope;
    }
    try {
      return ConvexBody.of(form).orElseThrow().outerPolytope(OUTLINE_TOLERANCE);
    } catch (OutsideTheoryException flat) {
      Extent box = Extent.ofCurved(form);
      return Polytope.box(box.lower(), box.upper());
    }
  }
}
