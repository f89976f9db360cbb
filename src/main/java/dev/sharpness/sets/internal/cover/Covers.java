package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.condition.ConditionConstants;
import dev.sharpness.sets.internal.convex.ConvexBody;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.cover.planar.PlanarSet;
import dev.sharpness.sets.internal.region.Extent;
import dev.sharpness.sets.internal.region.Piece;
import dev.sharpness.sets.internal.region.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Chooses how to cover a set, or to prove that it has a flaw. */
public final class Covers {
  private static final String CONVEX =
      "The set is convex, so each point can be joined to its largest ball.";
  private static final String POLYHEDRAL = "The set is a union of polytopes with interior.";
  private static final String CURVED =
      "The set has no cusp and no flat part: each point can be joined to a ball of one size in it.";
  private static final String NOT_FOUND =
      "The search proved neither a cover nor a cusp. Curved sets that are not convex are always"
          + " decided in the plane, if they are made of polygons and discs; others can be left open"
          + " by walls that touch or nearly touch, or by a high dimension.";
  private static final String TOO_LARGE =
      "The time limit or the memory ran out before a cover or a witness was found.";

  /** A convex body needs no search, so it is given this long to find its ball. */
  private static final double SECONDS_FOR_CONVEX = 5;

  private Covers() {}

  /**
   * Returns what can be proved within the thread's budget.
   *
   * @throws OutsideTheoryException if the set is empty, unbounded or without interior
   */
  public static Finding examine(Shape shape, Norm norm) {
    return Budget.current()
        .callOrElse(() -> dispatch(shape, norm), () -> Finding.undecided(TOO_LARGE));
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
    Region region = Region.of(shape);
    region.requireBody();
    if (!region.isPolyhedral()) {
      return ofCurved(shape, region, norm);
    }
    return region
        .asPolytope()
        .map(whole -> ofPolytope(whole, norm))
        .orElseGet(() -> ofPolyhedral(region, norm));
  }

  private static Finding ofPolytope(Polytope polytope, Norm norm) {
    Family itself = PieceFamily.of(List.of(polytope), norm);
    return Finding.ofPolytope(
        polytope, () -> ConditionConstants.of(polytope).given().condition(), itself::smallestH);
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
    return Finding.covered(PieceFamily.of(pieces, norm), POLYHEDRAL);
  }

  private static Finding ofCurved(Shape shape, Region region, Norm norm) {
    Extent frame = region.extent().widened(region.extent().longestSide());
    Optional<PlanarSet> planar = PlanarSet.of(shape, Polytope.box(frame.lower(), frame.upper()));
    Optional<Flaw> flaw =
        planar.isPresent()
            ? planar.get().flaw()
            : Budget.current()
                .share(0.4)
                .callOrElse(() -> FlawSearch.of(shape, region), Optional::empty);
    if (flaw.isPresent()) {
      Optional<Family> family =
          planar.filter(set -> !flaw.get().kind().isUncovered()).map(ShrinkingFamily::new);
      return new Finding(family, flaw, flaw.get().kind().reason());
    }
    List<Anchors> found = new ArrayList<>();
    planar.ifPresent(set -> found.add(set.anchors()));
    Budget search = Budget.current().share(0.9);
    Optional<List<Term>> terms = search.attempt(() -> FatTerms.of(region, norm));
    search
        .callOrElse(() -> terms.flatMap(Covers::plainAnchors), Optional::<Anchors>empty)
        .ifPresent(found::add);
    int effort = found.isEmpty() ? BoxSearch.THOROUGH : BoxSearch.BRIEF;
    search
        .callOrElse(
            () -> terms.flatMap(all -> BoxSearch.of(all, region.extent(), effort)),
            Optional::<Anchors>empty)
        .ifPresent(found::add);
    return found.stream()
        .max(Comparator.comparing(Anchors::smallestRadius))
        .map(
            anchors -> Finding.covered(new SimplexFamily(anchors, shape.dimension(), norm), CURVED))
        .orElseGet(
            () -> Finding.undecided(terms.isEmpty() || search.isSpent() ? TOO_LARGE : NOT_FOUND));
  }

  private static Optional<Anchors> plainAnchors(List<Term> terms) {
    List<Anchors> parts = new ArrayList<>();
    for (Term term : terms) {
      Optional<List<Anchors>> part = term.plainAnchors();
      if (part.isEmpty()) {
        return Optional.empty();
      }
      parts.addAll(part.get());
    }
    return Optional.of(new UnionAnchors(parts));
  }
}
