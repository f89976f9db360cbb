package dev.sharpness.sets.internal.polytope;

import dev.sharpness.numeric.Limit;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Lazy;
import dev.sharpness.numeric.internal.TimePolicy;
import dev.sharpness.numeric.internal.solve.WarmSimplex;
import dev.sharpness.sets.Polytope;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * Decides beforehand whether a body's vertices can be listed, by an estimate of their number.
 *
 * <p>The graph of a simple polytope is regular, so a random walk on a face visits its vertices
 * equally often, and the share of its time on one facet is that facet's share of the vertices. The
 * product of these ratios, along a chain of faces from a vertex up, counts them all. The walk is on
 * a perturbed body, where a degenerate vertex has split; each part counts as if it had split into
 * the most that it can. That, and a walk that mixes slowly, err towards too few.
 */
public final class VertexCensus {
  /** Steps for each dimension of a face: in a first look, and where that leaves doubt. */
  private static final int ROUGH_STEPS = 10;

  private static final int CAREFUL_STEPS = 200;

  /** The factors by which the two estimates are taken to be too high at worst. */
  private static final double ROUGH_ERROR = 300;

  private static final double CAREFUL_ERROR = 3;

  /** A first look that finds fewer vertices than this is not worth a second. */
  private static final double FEW = 1e5;

  /** Listing a vertex takes at least this long, and this much more for each entry of the rows. */
  private static final double SECONDS_PER_VERTEX = 1e-6;

  private static final double SECONDS_PER_ENTRY = 5e-10;

  private final Polyhedron body;
  private final Lazy<Double> estimate = new Lazy<>(this::estimate);

  VertexCensus(Polyhedron body) {
    this.body = body;
  }

  /** Returns a body's number of vertices, or nothing: at once, if they are far too many. */
  public static Optional<BigInteger> count(Polytope polytope) {
    return Budget.current()
        .attempt(
            () -> {
              Polyhedron.of(polytope).finestBlocks().forEach(b -> b.geometry().census().admit());
              return polytope.vertexCount();
            });
  }

  /** Returns the vertices if part of the budget finds them; the rest is left for using them. */
  Optional<List<Vertex>> vertices() {
    return Budget.current()
        .share(body.verticesSoFar().isEmpty() ? TimePolicy.EVEN_SHARE : TimePolicy.RETRY_SHARE)
        .attempt(
            () -> {
              admit();
              return body.vertices();
            });
  }

  /** Throws {@link LimitExceededException} if a walk has no chance within the thread's budget. */
  private void admit() {
    int m = body.dimension();
    int n = body.rows().size();
    double seconds = Math.max(TimePolicy.SETUP_SECONDS, Budget.current().secondsLeft());
    double inTime = seconds / (SECONDS_PER_VERTEX + SECONDS_PER_ENTRY * m * n);
    double most = Math.min(inTime, inMemory());
    if (body.knowsVertices() || upperBound(n, m) <= most) {
      return;
    }
    if (estimate.get() > CAREFUL_ERROR * most) {
      Limit limit = estimate.get() > inTime ? Limit.TIME : Limit.MEMORY;
      throw Budget.current().stop(limit, "the vertices are too many to list");
    }
  }

  /** Returns how many vertices the memory holds, at their rows and coordinates alone. */
  private double inMemory() {
    return Budget.tableBytes() / (90 + 12.0 * body.dimension());
  }

  /** McMullen's upper bound theorem: the most vertices that n rows in m dimensions can have. */
  private static double upperBound(int n, int m) {
    return Doubles.binomial(n - (m + 1) / 2, n - m) + Doubles.binomial(n - m / 2 - 1, n - m);
  }

  private double estimate() {
    double plenty = ROUGH_ERROR * inMemory();
    double rough = estimate(ROUGH_STEPS, plenty);
    return rough < FEW || rough > plenty ? rough : careful(2 * CAREFUL_ERROR * inMemory());
  }

  /** Returns about the number of vertices, or of those of a face that has more than enough. */
  double careful(double enough) {
    return estimate(CAREFUL_STEPS, enough);
  }

  private double estimate(int stepsPerDimension, double enough) {
    int m = body.dimension();
    Random random = new Random(0);
    WarmSimplex walker = body.frame().simplex();
    double bases = 1;
    double most = 0;
    for (int k = 1; k <= m && most <= enough; k++) {
      Budget.current().check();
      if (k == 1 && walker.maximize(Ascent.gaussian(m, random)).isEmpty()) {
        break;
      }
      int facet = walker.row(k - 1);
      int steps = stepsPerDimension * k;
      int onFacet = 1;
      boolean tight = true;
      double vertices = 0;
      for (int step = 0; step < steps; step++) {
        int position = random.nextInt(k);
        tight &= walker.row(position) != facet;
        if (!walker.leave(position)) {
          return most;
        }
        tight |= walker.row(position) == facet;
        onFacet += tight ? 1 : 0;
        int extra = walker.degeneracy();
        vertices += extra == 0 ? 1 : 1 / upperBound(k + extra, k);
      }
      bases *= (steps + 1.0) / onFacet;
      most = Math.max(most, bases * vertices / steps);
    }
    return most;
  }
}
