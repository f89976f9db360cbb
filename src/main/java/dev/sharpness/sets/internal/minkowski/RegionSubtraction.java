package dev.sharpness.sets.internal.minkowski;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.LimitExceededException;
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
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.convex.Subtrahend;
import dev.sharpness.sets.internal.core.ExactBox;
import dev.sharpness.sets.internal.core.Frame;
import dev.sharpness.sets.internal.depth.InradiusSearch;
import dev.sharpness.sets.internal.depth.InscribedCube;
import dev.sharpness.sets.internal.depth.LocalRegion;
import dev.sharpness.sets.internal.region.Piece;
import dev.sharpness.sets.internal.region.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * The Minkowski difference of a set that need not be convex. Shrinking does not distribute over
 * unions, so it works from the complement: x + W is in the set unless x is in a piece of the
 * complement grown by −W. {@link PolyhedralSubtraction} does that for polytopes, and {@link
 * InnerSubtraction} wherever something is curved.
 */
public final class RegionSubtraction {
  /** How near the polytope around a curved set to subtract is, relative to its size. */
  private static final double OUTLINE_TOLERANCE = 1e-3;

  /** H is enclosed to this relative width first, and then that much finer at a time. */
  private static final double H_REFINEMENT = 1.0 / 16;

  private static final double H_TOLERANCE = 1e-9;
  private static final int H_STEPS = 20_000;

  /** The share of the time for knowing H better, once it is known on which side of it Δ lies. */
  private static final double REFINING_SHARE = 0.25;

  /** The share of the time for finding that side. */
  private static final double DECIDING_SHARE = 0.6;

  private RegionSubtraction() {}

  /**
   * Shrinks a set by a ball whose radius is not negative.
   *
   * @throws OutsideTheoryException if the set is no body, or Δ is above its maximum shrinkage
   * @throws LimitExceededException if no point is proved to be left, nor that none is
   */
  public static Shrunk byBall(Shape set, Rational delta, Norm norm) {
    Region region = Region.of(set);
    InscribedCube.ballIn(region); // Refuses all but a body.
    Optional<Polytope> polytope = region.asPolytope();
    if (polytope.isPresent()) {
      return BallSubtraction.of(polytope.get(), delta, norm);
    }
    if (delta.signum() == 0) {
      return new Shrunk(set, "");
    }
    Ball ball = new Ball(RationalVector.zero(set.dimension()), delta, norm);
    Optional<Polytope> flatSided = ConvexShapes.asPolytope(ball).filter(p -> region.isPolyhedral());
    if (flatSided.isPresent()) {
      return PolyhedralSubtraction.of(region, List.of(flatSided.get()))
          .orElseThrow(() -> tooFar(delta, new Depths(LocalRegion.of(region, norm))));
    }
    return pieceByPiece(region, ball).orElseGet(() -> bySearch(region, ball));
  }

  /** Looks for a point that is Δ deep, and shrinks from the inside. */
  private static Shrunk bySearch(Region region, Ball ball) {
    Rational delta = ball.radius();
    Depths depths = new Depths(LocalRegion.of(region, ball.norm()));
    depths.refine(DECIDING_SHARE, () -> depths.reaches(delta) || depths.excludes(delta));
    if (depths.excludes(delta)) {
      throw tooFar(delta, depths);
    }
    if (depths.reaches(delta)) {
      return aroundCenter(region, ball, depths);
    }
    return byCube(region, delta)
        .or(
            () ->
                Budget.current()
                    .callOrElse(() -> fromInside(region, List.of(ball), depths), Optional::empty))
        .orElseThrow(() -> Shrunk.undecided(delta, depths.maxShrinkage()));
  }

  /** What is proved so far of H, and of a point that is as deep as its lower end. */
  private record Depths(LocalRegion scene, InradiusSearch search) {
    Depths(LocalRegion scene) {
      this(scene, new InradiusSearch(scene));
    }

    /** Narrows the enclosure until it is enough, or the steps or a share of the time are spent. */
    void refine(double share, BooleanSupplier enough) {
      Budget.current()
          .share(share)
          .attempt(
              () -> {
                boolean met = true;
                for (double width = H_REFINEMENT;
                    met && width > H_TOLERANCE * H_REFINEMENT && !enough.getAsBoolean();
                    width *= H_REFINEMENT) {
                  met = search.refine(width, H_STEPS);
                }
                return met;
              });
    }

    /** Returns by how much the centre is surely deeper than Δ, in local units. */
    Rational spare(Rational delta) {
      return Rational.ofBinary(search.lower()).minus(scene.frame().toLocal(delta));
    }

    boolean reaches(Rational delta) {
      return spare(delta).signum() >= 0;
    }

    boolean excludes(Rational delta) {
      return scene.frame().toLocal(delta).compareTo(Rational.ofBinary(search.upper())) > 0;
    }

    Enclosure maxShrinkage() {
      return scene.frame().toWorld(search.lower(), search.upper());
    }
  }

  private static OutsideTheoryException tooFar(Rational delta, Depths depths) {
    depths.refine(REFINING_SHARE, () -> false);
    return Shrunk.tooFar(delta, depths.maxShrinkage().min(Enclosure.of(delta)));
  }

  /** The cube holds every norm's ball, and is subtracted exactly: in a corridor, up to Δ = H. */
  private static Optional<Shrunk> byCube(Region region, Rational delta) {
    ExactBox cube = ExactBox.around(RationalVector.zero(region.dimension()), i -> delta);
    return Optional.of(region)
        .filter(Region::isPolyhedral)
        .flatMap(
            flat ->
                PolyhedralSubtraction.of(flat, List.of(Polytope.box(cube.lower(), cube.upper()))))
        .map(found -> Shrunk.inner(found.shape(), "a cube around the ball stood in for it"));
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
    List<Shrunk> parts = new ArrayList<>();
    boolean undecided = false;
    for (Piece piece : pieces) {
      try {
        convexLess(piece, ball).ifPresent(parts::add);
      } catch (LimitExceededException noPointProved) {
        Budget.current().check();
        undecided = true;
      }
    }
    if (parts.isEmpty() && undecided) {
      return Optional.empty();
    }
    if (parts.isEmpty()) {
      throw tooFar(ball.radius(), new Depths(LocalRegion.of(region, ball.norm())));
    }
    Shape union = unionOf(parts.stream().map(Shrunk::shape).toList());
    String loss =
        parts.stream().map(Shrunk::loss).max(Comparator.comparingInt(String::length)).orElse("");
    return Optional.of(
        undecided
            ? Shrunk.inner(union, "a part in which no point was proved to be left is missing")
            : new Shrunk(union, loss));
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

  /**
   * Shrinks a set whose centre is proved to be Δ deep. Near H an approximation may lose even that
   * point; then a ball around it is left.
   */
  private static Shrunk aroundCenter(Region region, Ball ball, Depths depths) {
    InradiusSearch search = depths.search;
    depths.refine(
        REFINING_SHARE,
        () -> depths.spare(ball.radius()).toDouble() >= search.upper() - search.lower());
    Frame frame = depths.scene.frame();
    RationalVector center = frame.toWorld(search.center());
    double spare = Enclosure.of(depths.spare(ball.radius())).lower();
    // The shortest decimal of a double is below the next double.
    Rational radius = Rational.of(Math.max(0, Math.nextDown(frame.toWorld(spare, spare).lower())));
    return InnerSubtraction.of(
            region, depths.scene, List.of(ball), Math.min(search.lower() / 2, 100 * spare))
        .filter(found -> holds((Difference) found.shape(), center))
        .orElseGet(
            () ->
                Shrunk.inner(
                    new Ball(center, radius, ball.norm()),
                    "only a ball around the deepest point that was found is kept, as delta is too"
                        + " near to that point's depth for the accuracy that was reached"));
  }

  private static boolean holds(Difference convexWithHoles, RationalVector point) {
    return ConvexShapes.contains(convexWithHoles.from(), point)
        && convexWithHoles.removed().stream().noneMatch(hole -> ConvexShapes.contains(hole, point));
  }

  /**
   * Subtracts another set. Returns nothing if no point is proved to be left, which does not prove
   * that none is.
   *
   * @throws OutsideTheoryException if the set is no body, or is convex and nothing is left
   */
  public static Optional<Shrunk> by(Shape set, Subtrahend by) {
    Region region = Region.of(set);
    InscribedCube.ballIn(region); // Refuses all but a body.
    Optional<Polytope> polytope = region.asPolytope();
    if (polytope.isPresent()) {
      return SetSubtraction.of(polytope.get(), by);
    }
    List<Polytope> pieces =
        by.pieces().stream()
            .map(piece -> PolyhedralBounds.around(piece, OUTLINE_TOLERANCE))
            .map(around -> ConvexShapes.asPolytope(around).orElseThrow())
            .toList();
    boolean whole = by.isWhole() && by.pieces().stream().allMatch(Polytope.class::isInstance);
    return (region.isPolyhedral()
            ? PolyhedralSubtraction.of(region, pieces)
            : fromInside(region, pieces))
        .map(
            result ->
                whole ? result : result.also("a polytope around the other set was subtracted"));
  }

  private static Optional<Shrunk> fromInside(Region region, List<Polytope> by) {
    Depths depths = new Depths(LocalRegion.of(region, Norm.EUCLIDEAN));
    InradiusSearch search = depths.search;
    depths.refine(REFINING_SHARE, () -> search.upper() <= 2 * search.lower());
    return fromInside(region, by, depths);
  }

  /** Returns an inner approximation if it is shown to have a point: first of all, the likeliest. */
  private static Optional<Shrunk> fromInside(
      Region region, List<? extends Shape> by, Depths depths) {
    RationalVector middle =
        by.stream()
            .map(
                part ->
                    part instanceof Polytope p
                        ? ExactBox.of(p.vertices())
                        : ExactBox.ofCurved(part))
            .reduce(ExactBox::join)
            .orElseThrow()
            .center();
    RationalVector likely = depths.scene.frame().toWorld(depths.search.center()).minus(middle);
    return InnerSubtraction.of(region, depths.scene, by, depths.search.upper() / 2)
        .filter(found -> holds((Difference) found.shape(), likely) || hasInterior(found.shape()));
  }

  private static boolean hasInterior(Shape bounded) {
    try {
      return InscribedCube.ballIn(Region.of(bounded)).radius().signum() > 0;
    } catch (OutsideTheoryException emptyOrFlat) {
      return false;
    }
  }
}
