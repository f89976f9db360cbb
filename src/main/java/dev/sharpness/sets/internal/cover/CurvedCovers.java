package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.core.ExactBox;
import dev.sharpness.sets.internal.cover.planar.PlanarSet;
import dev.sharpness.sets.internal.cover.visibility.BoxSearch;
import dev.sharpness.sets.internal.cover.visibility.Obstruction;
import dev.sharpness.sets.internal.cover.visibility.Term;
import dev.sharpness.sets.internal.cover.visibility.UnionVisibleBalls;
import dev.sharpness.sets.internal.cover.visibility.VisibleBalls;
import dev.sharpness.sets.internal.region.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Decides a curved set that is not convex. It looks for a flaw first: exactly in the plane, and
 * elsewhere by a {@link ObstructionSearch}. Without one, it takes the best anchors that it can
 * prove.
 */
final class CurvedCovers {
  private static final String CURVED =
      "The set has no cusp and no flat part: each point can be joined to a ball of one size in it.";
  private static final String NOT_FOUND =
      "The search proved neither a cover nor a cusp. Curved sets that are not convex are always"
          + " decided in the plane, if they are made of polygons and discs; others can be left open"
          + " by walls that touch or nearly touch, or by a high dimension.";

  private CurvedCovers() {}

  static CoverResult examine(Shape shape, Region region, Norm norm) {
    ExactBox frame = region.boundingBox().widened(region.boundingBox().longestSide());
    Optional<PlanarSet> planar = PlanarSet.of(shape, Polytope.box(frame.lower(), frame.upper()));
    Optional<Obstruction> flaw =
        planar.isPresent()
            ? planar.get().flaw()
            : Budget.current()
                .share(0.4)
                .callOrElse(() -> ObstructionSearch.of(shape, region), Optional::empty);
    if (flaw.isPresent()) {
      Optional<Family> family =
          planar.filter(set -> !flaw.get().kind().isUncovered()).map(ShrinkingFamily::new);
      return new CoverResult(family, flaw, flaw.get().kind().reason());
    }
    List<VisibleBalls> found = new ArrayList<>();
    planar.ifPresent(set -> found.add(set.anchors()));
    Budget search = Budget.current().share(0.9);
    Optional<List<Term>> terms = search.attempt(() -> FatTerms.of(region, norm));
    search
        .callOrElse(() -> terms.flatMap(CurvedCovers::plainAnchors), Optional::<VisibleBalls>empty)
        .ifPresent(found::add);
    int effort = found.isEmpty() ? BoxSearch.THOROUGH : BoxSearch.BRIEF;
    search
        .callOrElse(
            () -> terms.flatMap(all -> BoxSearch.of(all, region.boundingBox(), effort)),
            Optional::<VisibleBalls>empty)
        .ifPresent(found::add);
    return found.stream()
        .max(Comparator.comparing(VisibleBalls::smallestRadius))
        .map(
            anchors ->
                CoverResult.covered(new SimplexFamily(anchors, shape.dimension(), norm), CURVED))
        .orElseGet(
            () ->
                terms.isEmpty() || search.isSpent()
                    ? CoverResult.unfinished()
                    : CoverResult.undecided(NOT_FOUND));
  }

  private static Optional<VisibleBalls> plainAnchors(List<Term> terms) {
    List<VisibleBalls> parts = new ArrayList<>();
    for (Term term : terms) {
      Optional<List<VisibleBalls>> part = term.plainAnchors();
      if (part.isEmpty()) {
        return Optional.empty();
      }
      parts.addAll(part.get());
    }
    return Optional.of(new UnionVisibleBalls(parts));
  }
}
