package dev.sharpness.bandit.internal;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.solve.KelleyMethod;
import dev.sharpness.sets.Norm;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The optimistic step for a concave reward: the largest f(Θx) over x in G_t and Θ in C_t.
 *
 * <p>The first program lets the half-width w be anything from w(x) up, which is convex. Where A
 * does not bind that loses nothing: slide x towards an action whose forecast is the hoped-for
 * response, shrinking the cube about that response, and on the way w meets w(x). So one program
 * mostly settles the step. Otherwise a best-first search branches on the direction of Wx, to cap w,
 * and on the choices of a safety set that is not convex.
 */
final class BranchAndBound implements Planner {
  /** The gap, relative to M times the scale of the responses, below which a step is exact. */
  static final double EXACT = 1e-6;

  /** Cones are split, and tangent planes turned, until the gain is this part of M·w(x). */
  private static final double NEGLIGIBLE = 0.01;

  /** No cone is split once a step has taken this many pivots. */
  private static final int SPLITTING_PIVOTS = 4000;

  /**
   * The turns of a tangent plane are expected to gain at most this many times the last one's gain.
   */
  private static final int OUTLOOK = 4;

  /** A tangent plane is turned at most this often. */
  private static final int TURNS = 25;

  private static final int BISECTIONS = 40;

  /** While no action is known, the search may take this many times its programs. */
  private static final int PATIENCE = 10;

  /** The programs between two looks at the clock. */
  private static final int CLOCK_PERIOD = 64;

  private record Node(Clause clause, @Nullable Cone cone, double bound)
      implements Comparable<Node> {
    @Override
    public int compareTo(Node other) {
      return Double.compare(other.bound, bound);
    }
  }

  private final Arena arena;
  private final StepProgram program;
  private final double lipschitz;
  private final int programLimit;
  private final List<Cone> faces;
  private final PriorityQueue<Node> open = new PriorityQueue<>();
  private @Nullable Plan best;

  /** The largest bound of a node that was given up. */
  private double unresolved;

  private long pivotsAtStart;

  /** Whether the nodes still cover all of G_t, so that their bounds prove something. */
  private boolean proving;

  /** Prepares for half-widths up to {@code widest}, and searches of {@code programLimit} nodes. */
  BranchAndBound(Arena arena, Optimism optimism, double widest, int programLimit) {
    this.arena = arena;
    this.programLimit = programLimit;
    program = new StepProgram(arena, optimism, widest);
    lipschitz = optimism.reward().lipschitzConstant();
    faces = Cone.all(arena.constants().explorationCenter().dimension(), Norm.EUCLIDEAN);
  }

  @Override
  public @Nullable Plan plan(Forecast forecast) {
    best = null;
    unresolved = Double.NEGATIVE_INFINITY;
    proving = arena.faithful();
    pivotsAtStart = program.pivots();
    open.clear();
    visit(forecast, new Node(arena.safety(), null, Double.POSITIVE_INFINITY));
    int solved = 1;
    while (!open.isEmpty()) {
      Node node = open.remove();
      if (node.bound() <= cutoff(forecast, node)
          || solved >= programLimit * (best == null ? PATIENCE : 1)) {
        unresolved = Math.max(unresolved, node.bound());
        continue;
      }
      visit(forecast, node);
      if (++solved % CLOCK_PERIOD == 0) {
        Budget.current().check();
      }
    }
    if (best == null) {
      return null;
    }
    double gap = unresolved - best.value();
    return best.withGap(proving ? (gap <= tolerance(best) ? 0 : gap) : Double.POSITIVE_INFINITY);
  }

  private double tolerance(Plan plan) {
    return lipschitz * (EXACT * arena.scale() + 10 * StepProgram.WIDTH_TOLERANCE * plan.width());
  }

  /** Returns the value that a node must exceed to be worth the work. */
  private double cutoff(Forecast forecast, Node node) {
    if (best == null) {
      return Double.NEGATIVE_INFINITY;
    }
    boolean loose = node.cone() != null && canSplit(forecast);
    double wanted = loose ? NEGLIGIBLE * lipschitz * best.width() : 0;
    return best.value() + Math.max(wanted, tolerance(best) / 2);
  }

  private boolean canSplit(Forecast forecast) {
    return forecast.round() && faces.size() > 2;
  }

  private void visit(Forecast forecast, Node node) {
    boolean turning = TangentHole.hasTangent(node.clause());
    double cutoff = turning ? Double.NEGATIVE_INFINITY : cutoff(forecast, node);
    KelleyMethod.Outcome outcome = program.solve(forecast, node.clause(), node.cone(), cutoff);
    if (outcome == KelleyMethod.Outcome.INFEASIBLE) {
      return;
    }
    Clause clause = node.clause();
    if (outcome == KelleyMethod.Outcome.OPTIMAL && turning) {
      clause = turnTangents(forecast, node);
    }
    double bound = Math.min(program.value(), turning ? Double.POSITIVE_INFINITY : node.bound());
    if (outcome == KelleyMethod.Outcome.OPTIMAL) {
      consider(forecast, program.action());
    } else if (outcome == KelleyMethod.Outcome.STALLED) {
      consider(forecast, retreat(forecast, program.action()));
    }
    if (outcome != KelleyMethod.Outcome.OPTIMAL
        || bound <= cutoff(forecast, node)
        || !branch(forecast, new Node(clause, node.cone(), bound))) {
      unresolved = Math.max(unresolved, bound);
    }
  }

  /** Turns the tangent planes to face the solution and solves again, for as long as that pays. */
  private Clause turnTangents(Forecast forecast, Node node) {
    Clause clause = node.clause();
    for (int turn = 0; turn < TURNS; turn++) {
      double before = program.value();
      consider(forecast, program.action());
      Clause turned = TangentHole.turned(clause, program.center(), program.width());
      if (program.solve(forecast, turned, node.cone(), Double.NEGATIVE_INFINITY)
          != KelleyMethod.Outcome.OPTIMAL) {
        program.solve(forecast, clause, node.cone(), Double.NEGATIVE_INFINITY);
        return clause;
      }
      clause = turned;
      double gain = program.value() - before;
      double shortfall = best == null ? 0 : best.value() - program.value();
      if (gain <= lipschitz * (EXACT * arena.scale() + NEGLIGIBLE * program.width())
          || OUTLOOK * gain < shortfall) {
        break;
      }
    }
    return clause;
  }

  /** Queues the parts of a node that was just solved, and returns whether it has any. */
  private boolean branch(Forecast forecast, Node node) {
    Cone cone = node.cone();
    double width = program.width();
    double needed = forecast.width(program.action()) * (1 + 4 * StepProgram.WIDTH_TOLERANCE);
    boolean tooWide = width > needed + arena.margin() * arena.scale();
    Choice missed =
        tooWide && cone == null ? null : node.clause().mostMissed(program.center(), width);
    if (missed != null) {
      proving &= missed.isExhaustive();
      for (Clause way : missed.alternatives(program.center(), width)) {
        open.add(new Node(node.clause().settling(missed, way), cone, node.bound()));
      }
      return true;
    }
    boolean spent = best != null && program.pivots() - pivotsAtStart > SPLITTING_PIVOTS;
    if (!tooWide || (cone != null && (spent || !canSplit(forecast)))) {
      return false;
    }
    for (Cone part : cone == null ? faces : cone.halves()) {
      open.add(new Node(node.clause(), part, node.bound()));
    }
    return true;
  }

  private void consider(Forecast forecast, double[] action) {
    if (arena.admits(forecast, action)) {
      Plan plan = program.planFor(action);
      if (best == null || plan.value() > best.value()) {
        best = plan;
      }
    }
  }

  /** Bisects for the last point of G_t on the way from the centre of G⁰ to an action. */
  private double[] retreat(Forecast forecast, double[] action) {
    double[] inside = arena.constants().explorationCenter().toDoubles();
    double[] outside = action;
    for (int step = 0; step < BISECTIONS; step++) {
      double[] middle = Doubles.times(0.5, Doubles.plus(inside, 1, outside));
      if (arena.admits(forecast, middle)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }
}
