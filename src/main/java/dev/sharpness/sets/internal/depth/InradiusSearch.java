package dev.sharpness.sets.internal.depth;

import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.sets.internal.core.NormBall;
import dev.sharpness.sets.internal.distance.Cell;
import dev.sharpness.sets.internal.distance.DepthCut;
import dev.sharpness.sets.internal.distance.Linearization;
import dev.sharpness.sets.internal.distance.MinimaxBound;
import dev.sharpness.sets.internal.distance.SupportOracle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Encloses H, the largest depth of a point, by branch and bound.
 *
 * <p>The depth is at most the distance to any convex part of the complement, which is a convex
 * function. So a {@link MinimaxBound} among such contacts bounds it on a cell. Each step surveys
 * the point where that bound would be attained, and adds the contact found there; it splits the
 * cell only where that contact's distance bends.
 */
public final class InradiusSearch {
  /** A cell is split if bending explains this much of the gap between its bound and the survey. */
  private static final double BENDING = 0.3;

  private record Contact(SupportOracle set, List<Linearization> samples, double[] values) {}

  private record Node(Cell cell, List<Contact> contacts, MinimaxBound game, double bound) {}

  private final LocalRegion scene;
  private final double slack;
  private final PriorityQueue<Node> queue =
      new PriorityQueue<>(Comparator.comparingDouble(node -> -node.bound));
  private double bytes;
  private double abandoned;
  private double lower;
  private double[] center;

  /** Starts with the bounds that take no work. */
  public InradiusSearch(LocalRegion scene) {
    this.scene = scene;
    slack = scene.metric().slack();
    center = scene.box().center();
    double[] sides = Doubles.plus(scene.box().upper(), -1, scene.box().lower());
    double ceiling = Math.min(Arrays.stream(sides).min().orElseThrow() / 2, ringWidth(scene) / 2);
    scene.solidPatches().forEach(patch -> queue.add(node(patch.hull(), List.of(), ceiling)));
  }

  /**
   * Between a ball and a round hole the largest depth may be attained all along a sphere, which no
   * subdivision resolves; but it is at most half of R − r + the distance of their centres.
   */
  private static double ringWidth(LocalRegion scene) {
    NormBall ball = scene.metric().ball();
    List<CurvedConstraint> round =
        scene.obstacles().stream()
            .filter(
                obstacle -> obstacle.facets().rows().isEmpty() && obstacle.conditions().size() == 1)
            .map(obstacle -> obstacle.conditions().get(0))
            .filter(condition -> condition.body().radiusIn(ball.norm()).isPresent())
            .toList();
    double width = Double.POSITIVE_INFINITY;
    for (CurvedConstraint wall : round.stream().filter(c -> !c.within()).toList()) {
      for (CurvedConstraint hole : round.stream().filter(CurvedConstraint::within).toList()) {
        double apart = ball.length(Doubles.plus(wall.body().center(), -1, hole.body().center()));
        double outer = wall.body().radiusIn(ball.norm()).orElseThrow();
        width = Math.min(width, outer - hole.body().radiusIn(ball.norm()).orElseThrow() + apart);
      }
    }
    return width;
  }

  /** Returns a depth that {@link #center} surely has; it is not positive until a ball is found. */
  public double lower() {
    return lower - slack;
  }

  /** Returns a depth that no point exceeds. */
  public double upper() {
    return Math.max(Math.max(lower, abandoned), queue.isEmpty() ? 0 : queue.element().bound)
        + slack;
  }

  /** Returns the deepest point so far. */
  public double[] center() {
    return center;
  }

  /**
   * Works until the bounds are a relative {@code tolerance} apart, or as near as rounding lets them
   * come, and returns true; or returns false after so many steps.
   *
   * @throws LimitExceededException if the budget is spent first; the bounds stay true
   */
  public boolean refine(double tolerance, int steps) {
    for (int step = 0; step < steps && !queue.isEmpty(); step++) {
      Node node = queue.element();
      if (node.bound <= lower * (1 + tolerance) + slack) {
        return true;
      }
      Budget.current().check();
      Budget.checkMemory(bytes);
      List<Node> next = expand(node);
      queue.remove();
      bytes -= node.cell.bytes();
      for (Node child : next) {
        if (child.bound > lower) {
          queue.add(child);
          bytes += child.cell.bytes();
        }
      }
    }
    return queue.isEmpty();
  }

  private List<Node> expand(Node node) {
    double[][] corners = node.cell.points();
    MinimaxBound game = node.game;
    double[] point = game.point(corners);
    DepthQuery survey = scene.survey(point, node.bound, (node.bound - lower) / 100);
    if (survey.lower() > lower && scene.box().distance(point, NormBall.EUCLIDEAN) == 0) {
      lower = survey.lower();
      center = point;
    }
    if (node.bound - survey.lower() <= 4 * slack) {
      return abandon(node);
    }
    Optional<Contact> found = survey.contact().flatMap(set -> contact(set, corners));
    if (found.isEmpty()) {
      return split(node, Optional.empty());
    }
    List<Contact> contacts = new ArrayList<>(node.contacts);
    contacts.add(found.get());
    Node next = node(node.cell, contacts, node.bound);
    double depth = survey.gap().distance();
    boolean bends = game.mix(found.get().values) - depth >= BENDING * (node.bound - depth);
    if (next.bound <= lower
        || node.contacts.isEmpty()
        || (!bends && contacts.size() <= 4 * (point.length + 1))) {
      return List.of(next);
    }
    Linearization middle = Linearization.of(point, survey.gap());
    return split(
        next,
        bends ? Linearization.crease(middle, game.support(found.get().samples)) : Optional.empty());
  }

  private List<Node> abandon(Node node) {
    abandoned = Math.max(abandoned, node.bound);
    return List.of();
  }

  private Optional<Contact> contact(SupportOracle set, double[][] corners) {
    List<Linearization> samples = Linearization.of(set, corners, scene.metric().ball());
    double[] values = samples.stream().mapToDouble(Linearization::value).toArray();
    return Double.isFinite(Doubles.maxAbs(values))
        ? Optional.of(new Contact(set, samples, values))
        : Optional.empty();
  }

  private static Node node(Cell cell, List<Contact> contacts, double bound) {
    MinimaxBound game =
        contacts.isEmpty()
            ? MinimaxBound.without(cell.points().length)
            : MinimaxBound.of(contacts.stream().map(Contact::values).toArray(double[][]::new));
    return new Node(cell, contacts, game, Math.min(bound, game.bound()));
  }

  private List<Node> split(Node node, Optional<IntegerVector> crease) {
    List<Cell> parts = node.cell.splitOrHalve(crease);
    if (parts.size() < 2) {
      return abandon(node);
    }
    List<SupportOracle> sets =
        node.game.needed(node.contacts).stream().map(Contact::set).distinct().toList();
    List<Node> nodes = new ArrayList<>();
    for (Cell part : parts) {
      Cell deep = part;
      for (int k = 0; k < sets.size() && deep != null; k++) {
        deep = keepDeep(deep, sets.get(k));
      }
      if (deep != null) {
        double[][] corners = deep.points();
        nodes.add(
            node(
                deep,
                sets.stream().flatMap(set -> contact(set, corners).stream()).toList(),
                node.bound));
      }
    }
    return nodes;
  }

  /** Cuts away what one contact shows to be no deeper than the best point so far. */
  private @Nullable Cell keepDeep(Cell cell, SupportOracle set) {
    NormBall ball = scene.metric().ball();
    double[] middle = Patch.mean(cell.points());
    Linearization tangent = Linearization.of(middle, set.separate(middle, ball));
    return DepthCut.cut(cell, tangent, Linearization.of(set, cell.points(), ball), lower - slack);
  }
}
