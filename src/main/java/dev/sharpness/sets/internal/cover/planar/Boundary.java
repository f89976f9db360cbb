package dev.sharpness.sets.internal.cover.planar;

import dev.sharpness.sets.internal.cover.planar.Star.Wedge;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The boundary of a set without whiskers and cusps, as whole arcs between corners. Where the
 * description's edges are inside the set, or join smoothly, they leave no trace.
 *
 * @param circles the indices of the arcs that are whole circles, with one corner or none
 */
record Boundary(List<Arc> arcs, Set<Integer> circles, List<Corner> corners) {
  /**
   * A wedge of the set between two arcs, given by their indices.
   *
   * @param reflex whether its angle is above π
   */
  record Opening(int leaving, int arriving, boolean reflex) {}

  /** A point where arcs meet; where the set touches itself there are several openings. */
  record Corner(PlaneVector point, List<Opening> openings) {}

  private record Link(Germ heading, Surd start, Surd end) {}

  static Boundary of(List<Star> boundary, QuadraticForm form, MathContext digits) {
    List<Star> sharp = boundary.stream().filter(star -> !star.isSmooth()).toList();
    List<Link> links = links(boundary, sharp);
    List<Corner> corners = new ArrayList<>();
    for (Star star : sharp) {
      List<Opening> openings = star.wedges().stream().map(w -> opening(star, w, links)).toList();
      corners.add(new Corner(PlaneVector.of(star.point(), form, digits), openings));
    }
    return new Boundary(
        links.stream().map(l -> Arc.of(l.heading, l.start, l.end, form, digits)).toList(),
        IntStream.range(0, links.size())
            .filter(i -> links.get(i).start.equals(links.get(i).end))
            .boxed()
            .collect(Collectors.toSet()),
        corners);
  }

  private static List<Link> links(List<Star> boundary, List<Star> sharp) {
    Map<Germ, List<Surd>> ends = new HashMap<>();
    for (Star star : sharp) {
      for (Wedge wedge : star.wedges()) {
        ends.computeIfAbsent(wedge.last().reversed(), germ -> new ArrayList<>()).add(star.point());
      }
    }
    List<Link> links = new ArrayList<>();
    Set<Germ> circles = new HashSet<>();
    for (Star star : boundary) {
      for (Wedge wedge : star.wedges()) {
        Germ heading = wedge.first();
        List<Surd> targets = ends.get(heading);
        if (targets == null && circles.add(heading)) {
          links.add(new Link(heading, star.point(), star.point()));
        } else if (targets != null && !star.isSmooth()) {
          Surd end = Arrangement.next(star.point(), heading, targets);
          links.add(new Link(heading, star.point(), end));
        }
      }
    }
    return links;
  }

  private static Opening opening(Star star, Wedge wedge, List<Link> links) {
    Surd point = star.point();
    Germ incoming = wedge.last().reversed();
    boolean reflex =
        wedge.first().direction(point).turnTo(wedge.last().direction(point)) < 0
            || star.runTogether(wedge.first(), wedge.last());
    return new Opening(
        find(links, link -> link.start.equals(point) && link.heading.equals(wedge.first())),
        find(links, link -> link.end.equals(point) && link.heading.equals(incoming)),
        reflex);
  }

  private static int find(List<Link> links, Predicate<Link> wanted) {
    return IntStream.range(0, links.size())
        .filter(i -> wanted.test(links.get(i)))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the largest coordinate that takes part, which sets the size of rounding errors. */
  BigDecimal size() {
    return arcs.stream()
        .flatMap(arc -> arc.corners().stream())
        .map(PlaneVector::size)
        .reduce(BigDecimal.ZERO, BigDecimal::max);
  }
}
