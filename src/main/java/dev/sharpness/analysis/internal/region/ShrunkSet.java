package dev.sharpness.analysis.internal.region;

import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.sets.internal.core.Box;
import dev.sharpness.sets.internal.core.NormBall;
import dev.sharpness.sets.internal.depth.DeltaInterval;
import dev.sharpness.sets.internal.depth.DepthQuery;
import dev.sharpness.sets.internal.depth.InnerConvexSet;
import dev.sharpness.sets.internal.depth.LocalRegion;
import dev.sharpness.sets.internal.distance.Cell;
import dev.sharpness.sets.internal.distance.DepthCut;
import dev.sharpness.sets.internal.distance.Linearization;
import dev.sharpness.sets.internal.distance.Separation;
import dev.sharpness.sets.internal.distance.SupportOracle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * D_Δ for one Δ, covered from outside by a tree of cells that is refined where questions fall.
 *
 * <p>The nearest point of the cover bounds a point's distance to D_Δ from below. If it is too
 * shallow, its contact with the complement cuts it off; if it is about deep enough, its chamber
 * gives a point of D_Δ, and so the bound from above.
 */
final class ShrunkSet {
  /** The relative precision of a distance that may turn out to be the answer. */
  private static final double PRECISION = Engine.TOLERANCE / 8;

  /** A distance that is well below the caller's bound is found to this much of the difference. */
  private static final double SHARE_OF_GAP = 0.25;

  /** The cover and a chamber stay up to this many slacks apart, however fine they are. */
  private static final int NOISE = 16;

  /**
   * What is known of a point's distance to D_Δ, up to the slack.
   *
   * @param lower no point of D_Δ is nearer
   * @param upper the distance to {@code to}, or infinity
   * @param to a point of D_Δ, unless there is no chamber
   * @param chamber the convex part of the set that holds it
   * @param undecided whether the two are apart because rounding hides whether a point is in D_Δ
   */
  record Distance(
      double lower,
      double upper,
      double[] to,
      @Nullable InnerConvexSet chamber,
      boolean undecided) {}

  private static final class Node {
    private Cell cell;
    private final Box box;
    private @Nullable List<Node> parts;

    Node(Cell cell) {
      this.cell = cell;
      box = Box.around(cell.points());
    }

    boolean isGone() {
      return parts != null && parts.isEmpty();
    }
  }

  /** A node, with its nearest point once that is known. */
  private record Entry(double distance, Node node, double @Nullable [] nearest) {}

  private final LocalRegion scene;
  private final DeltaInterval level;
  private final double slack;
  private final List<Node> roots;
  private double bytes;

  ShrunkSet(LocalRegion scene, DeltaInterval level) {
    this.scene = scene;
    this.level = level;
    slack = scene.metric().slack();
    roots = scene.solidPatches().stream().map(patch -> new Node(patch.hull())).toList();
  }

  DeltaInterval level() {
    return level;
  }

  /** Returns about how much memory the cover takes. */
  double bytes() {
    return bytes;
  }

  /**
   * Encloses a point's distance to D_Δ.
   *
   * @param enough any point of D_Δ this near will do
   * @param known the caller's bound on the distance
   */
  Distance from(double[] point, double enough, double known) {
    PriorityQueue<Entry> queue = new PriorityQueue<>(Comparator.comparingDouble(Entry::distance));
    roots.forEach(root -> enqueue(queue, root, point, 0));
    Distance best = new Distance(0, Double.POSITIVE_INFINITY, point, null, true);
    double lower = 0;
    while (!queue.isEmpty()) {
      Entry entry = queue.remove();
      lower = Math.max(lower, entry.distance);
      double wanted =
          Math.max(
              enough,
              lower + Math.max(PRECISION * lower, SHARE_OF_GAP * (known - lower)) + NOISE * slack);
      Node node = entry.node;
      if (best.upper <= wanted) {
        return new Distance(lower, best.upper, best.to, best.chamber, false);
      } else if (node.parts != null) {
        node.parts.removeIf(Node::isGone);
        for (Node part : node.parts) {
          enqueue(queue, part, point, lower);
        }
      } else if (entry.nearest == null) {
        Separation gap = node.cell.separate(point, NormBall.EUCLIDEAN);
        queue.add(new Entry(Math.max(lower, gap.lowerAt(point)), node, gap.foot()));
      } else {
        Budget.current().check();
        DepthQuery survey = scene.survey(entry.nearest, level.low(), 0);
        best = improve(best, point, entry.nearest, survey, wanted - lower);
        if (best.upper > wanted && !cutOff(node, entry.nearest, survey)) {
          break;
        }
        enqueue(queue, node, point, lower);
      }
    }
    return new Distance(lower, best.upper, best.to, best.chamber, true);
  }

  private static void enqueue(PriorityQueue<Entry> queue, Node node, double[] point, double floor) {
    if (!node.isGone()) {
      queue.add(
          new Entry(Math.max(floor, node.box.distance(point, NormBall.EUCLIDEAN)), node, null));
    }
  }

  /** Tries the surveyed point's chamber, if a move of {@code allowed} may make it deep enough. */
  private Distance improve(
      Distance best, double[] point, double[] seed, DepthQuery survey, double allowed) {
    double lack = level.low() - survey.lower();
    if (lack > Math.min(allowed, level.low() / 4) && lack > NOISE * slack) {
      return best;
    }
    Distance better = survey.lower() > slack ? nearer(best, point, survey.chamber()) : best;
    // Near the centre of a round room, a survey's barriers may fence off what is left of it.
    if (better.upper > Doubles.distance(point, seed) + allowed) {
      for (InnerConvexSet room : scene.roomsAround(seed)) {
        better = nearer(better, point, room);
      }
    }
    return better;
  }

  private Distance nearer(Distance best, double[] point, InnerConvexSet chamber) {
    double[] to = chamber.project(point, level);
    return to != null && Doubles.distance(point, to) < best.upper
        ? new Distance(0, Doubles.distance(point, to), to, chamber, false)
        : best;
  }

  /**
   * Refines a leaf so that it loses a shallow point sooner or later; false if it is not shallow.
   */
  private boolean cutOff(Node node, double[] shallow, DepthQuery survey) {
    double lack = level.low() - survey.gap().distance();
    Optional<SupportOracle> contact = survey.contact();
    if (lack <= 3 * slack || contact.isEmpty()) {
      return false;
    }
    Linearization tangent = Linearization.of(shallow, survey.gap());
    List<Linearization> corners =
        Linearization.of(contact.get(), node.cell.points(), scene.metric().ball());
    Cell rest = DepthCut.cut(node.cell, tangent, corners, level.low() - slack);
    if (rest == null) {
      node.parts = new ArrayList<>();
    } else if (DepthCut.bending(tangent, corners) < lack / 2) {
      node.cell = rest;
    } else {
      Optional<IntegerVector> crease = Linearization.crease(tangent, corners);
      List<Cell> sides = crease.map(rest::split).orElse(List.of(rest));
      if (sides.size() < 2 && rest.equals(node.cell)) {
        sides = rest.splitOrHalve(Optional.empty());
        if (sides.size() < 2) {
          return false;
        }
      }
      node.parts = new ArrayList<>(sides.stream().map(Node::new).toList());
      bytes += sides.size() * rest.bytes();
      Budget.checkMemory(bytes);
    }
    return true;
  }
}
