package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.polytope.DeepestPoint;
import dev.sharpness.sets.internal.polytope.Polyhedron;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A point strictly inside the constraints of a {@link Lift}, or the evidence that the set is no
 * body.
 *
 * <p>Equalities among the rows are found and removed exactly. Then cutting planes maximise the
 * least clearance from the constraints: a positive one is proved at its point, and a negative one
 * by the multipliers. If it is within rounding of zero the search zooms in, and the constraints are
 * linearised exactly at the simplest point nearby, which is where tangent balls touch.
 *
 * @param lift the same set, without hidden equalities or rows that say nothing
 */
record Interior(Lift lift, RationalVector point) {
  private static final int ZOOMS = 7;
  private static final Rational ZOOM = Rational.of(1, 1024);

  /** A point is central enough with this fraction of the best clearance. */
  private static final double CENTRAL = 0.8;

  /** Clearances that differ by less than this fraction are ties, which the box's centre wins. */
  private static final double TIE = 1e-6;

  /**
   * Finds the point.
   *
   * @throws OutsideTheoryException if the set is empty, or else if it is flat
   */
  static Interior of(Lift given) {
    Lift lift = given;
    while (true) {
      for (HalfSpace row : lift.rows()) {
        if (row.normal().isZero() && row.offset().signum() < 0) {
          throw empty(List.of(row.name()));
        }
      }
      List<HalfSpace> rows = lift.rows().stream().filter(row -> !row.normal().isZero()).toList();
      lift = new Lift(lift.dimension(), rows, lift.curved(), lift.box());
      if (rows.isEmpty() || Polytope.of(rows).hasInterior()) {
        return search(lift);
      }
      DeepestPoint deepest = Polyhedron.of(Polytope.of(rows)).deepest();
      if (deepest.depth().signum() < 0) {
        throw empty(names(rows, deepest));
      }
      HalfSpace equality = rows.get(deepest.binding()[0]);
      Optional<Lift> smaller = lift.eliminating(equality);
      if (smaller.isEmpty()) {
        requirePoint(lift);
        throw flat(
            "all its points satisfy the equality "
                + Numerals.of(Forms.slice(equality.normal(), 0, lift.dimension()))
                + "·x = "
                + Numerals.of(equality.offset())
                + ". Use it to eliminate a variable");
      }
      lift = smaller.get();
    }
  }

  /** Returns whether the constraints are proved to have no solution. */
  static boolean isEmpty(Lift lift) {
    return emptiness(lift).isPresent();
  }

  private static void requirePoint(Lift lift) {
    Optional<OutsideTheoryException> fault = emptiness(lift);
    if (fault.isPresent()) {
      throw fault.get();
    }
  }

  private static Optional<OutsideTheoryException> emptiness(Lift lift) {
    try {
      of(lift.hidden());
      return Optional.empty();
    } catch (OutsideTheoryException fault) {
      return Optional.of(fault).filter(f -> f.reason() == OutsideTheoryException.Reason.EMPTY);
    }
  }

  private static Interior search(Lift lift) {
    List<Span> box = lift.box();
    RationalVector point = RationalVector.generate(box.size(), i -> lift.box().get(i).center());
    Rational size = box.stream().map(Span::radius).reduce(Rational.ZERO, Rational::max);
    Rational radius = size;
    for (int zoom = 0; zoom < ZOOMS && size.signum() > 0; zoom++) {
      Frame frame = new Frame(point, box);
      Clearance clearance = new Clearance(LocalConstraints.of(lift, frame).all(), frame.reach());
      point = frame.toExact(clearance.best);
      if (clearance.lower > 0) {
        return new Interior(lift, point);
      }
      if (zoom == 0 && clearance.upper < 0) {
        throw empty(clearance.binding().stream().map(k -> name(lift, k)).toList());
      }
      Budget.current().check();
      Rational next = radius.times(ZOOM);
      box = point.toList().stream().map(x -> Span.about(x, next)).toList();
      radius = next;
    }
    throw touching(lift, point, size);
  }

  /** Tries ever less simple fractions near the point. */
  private static OutsideTheoryException touching(Lift lift, RationalVector near, Rational size) {
    String where = " " + Numerals.of(Forms.slice(near, 0, lift.dimension()));
    Rational tolerance = size;
    for (int zoom = 0; zoom < ZOOMS; zoom++) {
      tolerance = tolerance.times(ZOOM);
      Rational within = tolerance;
      RationalVector point =
          RationalVector.generate(
              near.dimension(), i -> Span.about(near.get(i), within).simplest());
      List<HalfSpace> sides = new ArrayList<>(lift.rows());
      lift.curved().forEach(constraint -> constraint.tangent(point).ifPresent(sides::add));
      if (point.dimension() == 0) {
        return lift.holdsAt(point) ? flat("it is a point") : empty(List.of("its parts"));
      }
      if (sides.isEmpty() || Polytope.of(sides).hasInterior()) {
        continue;
      }
      DeepestPoint deepest = Polyhedron.of(Polytope.of(sides)).deepest();
      if (deepest.depth().signum() < 0) {
        return empty(names(sides, deepest));
      }
      if (lift.holdsAt(point)) {
        String place = Numerals.of(Forms.slice(point, 0, lift.dimension()));
        return flat(list(names(sides, deepest)) + " only touch, at " + place);
      }
    }
    return flat("as far as floating point can tell, its parts only touch, near" + where);
  }

  private static String name(Lift lift, int index) {
    int rows = lift.rows().size();
    return index < rows ? lift.rows().get(index).name() : lift.curved().get(index - rows).name();
  }

  private static List<String> names(List<HalfSpace> rows, DeepestPoint deepest) {
    return Arrays.stream(deepest.binding()).mapToObj(j -> rows.get(j).name()).toList();
  }

  private static String list(List<String> all) {
    List<String> names = all.stream().distinct().toList();
    int last = names.size() - 1;
    return last < 1
        ? "its parts"
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  private static OutsideTheoryException empty(List<String> names) {
    return new OutsideTheoryException(
        OutsideTheoryException.Reason.EMPTY,
        "the set is empty: " + list(names) + " have no point in common");
  }

  private static OutsideTheoryException flat(String evidence) {
    return new OutsideTheoryException(
        OutsideTheoryException.Reason.FLAT, "the set has no interior: " + evidence);
  }

  /** Bounds on the largest t with φ(z)/lipschitz + t ≤ 0 for every constraint. */
  private static final class Clearance {
    private final IdentityHashMap<Cut, Integer> owners = new IdentityHashMap<>();
    private final CuttingPlanes planes;
    private final double upper;
    private double lower = Double.NEGATIVE_INFINITY;
    private double[] best;

    Clearance(List<Constraint> constraints, double[] reach) {
      int n = reach.length;
      double[] scales =
          constraints.stream()
              .mapToDouble(c -> c.lipschitz(Norm.EUCLIDEAN) + Doubles.UNDERFLOW)
              .toArray();
      double[] box = Arrays.copyOf(reach, n + 1);
      box[n] = Doubles.maxAbs(reach);
      for (int k = 0; k < scales.length; k++) {
        box[n] = Math.max(box[n], constraints.get(k).read(new double[n]).excess() / scales[k]);
      }
      double[] up = Sweeps.axis(n + 1, 2 * n);
      planes = CuttingPlanes.maximizing(up, box);
      best = new double[n];
      for (int step = 0; Patience.lasts(step, CuttingPlanes.limit(n + 1)); step++) {
        planes.confine(box);
        double[] z = Arrays.copyOf(planes.point(), n);
        double t = planes.point()[n];
        List<Reading> readings = constraints.stream().map(c -> c.read(z)).toList();
        IntToDoubleFunction clearance = k -> -readings.get(k).excess() / scales[k];
        int worst =
            IntStream.range(0, scales.length)
                .boxed()
                .min(Comparator.comparingDouble(clearance::applyAsDouble))
                .orElseThrow();
        double found = clearance.applyAsDouble(worst);
        if (found - TIE * Math.abs(found) > lower) {
          lower = found;
          best = z;
        }
        Cut cut = readings.get(worst).cut().get().extended(scales[worst]);
        owners.put(cut, worst);
        if ((t > 0 && lower > CENTRAL * t) || !planes.add(cut)) {
          break;
        }
      }
      upper = planes.bound(up, box);
    }

    /** Returns the indices of the constraints that keep t from growing. */
    List<Integer> binding() {
      return planes.binding().stream()
          .filter(owners::containsKey)
          .map(owners::get)
          .sorted()
          .toList();
    }
  }
}
