package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Zonotope;
import dev.sharpness.sets.internal.core.AffineForms;
import dev.sharpness.sets.internal.oracle.NormConstraint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A bounded convex set as the points x for which some z = (x, w) satisfies rows and norm
 * constraints, all exact. The hidden variables w are what a projection leaves of its source; most
 * sets have none.
 *
 * @param dimension the number of coordinates of x
 * @param box for each variable, a span that the constraints imply
 */
record ExtendedFormulation(
    int dimension, List<HalfSpace> rows, List<NormConstraint> curved, List<Span> box) {
  /** Describes a bounded normal form of {@link ConvexShapes}; a polytope must not be empty. */
  static ExtendedFormulation of(Shape form) {
    int m = form.dimension();
    if (form instanceof Polytope polytope) {
      List<Span> box =
          Matrices.identity(m).stream()
              .map(
                  axis ->
                      new Span(polytope.support(axis.negate()).negate(), polytope.support(axis)))
              .toList();
      return new ExtendedFormulation(m, List.of(), List.of(), box).cutBy(polytope);
    }
    if (form instanceof Ball ball) {
      return curved(NormConstraint.of(ball), ball.center(), i -> ball.radius());
    }
    if (form instanceof Ellipsoid ellipsoid) {
      return curved(
          NormConstraint.of(ellipsoid),
          ellipsoid.center(),
          i -> RationalInterval.sqrt(ellipsoid.shape().get(i).get(i)).upper());
    }
    if (form instanceof Zonotope zonotope) {
      RationalVector corner =
          RationalVector.generate(zonotope.generators().size(), i -> Rational.ONE);
      return of(Polytope.box(corner.negate(), corner))
          .image(Matrices.transpose(zonotope.generators()), zonotope.center());
    }
    if (form instanceof AffineImage image) {
      return of(image.source()).image(image.matrix(), image.offset());
    }
    List<Shape> parts = ((Intersection) form).parts();
    ExtendedFormulation bounded =
        parts.stream()
            .filter(part -> !(part instanceof Polytope))
            .map(ExtendedFormulation::of)
            .reduce(ExtendedFormulation::meet)
            .orElseThrow();
    return parts.get(0) instanceof Polytope polytope ? bounded.cutBy(polytope) : bounded;
  }

  private static ExtendedFormulation curved(
      NormConstraint constraint, RationalVector center, IntFunction<Rational> reach) {
    int m = center.dimension();
    List<Span> box =
        IntStream.range(0, m).mapToObj(i -> Span.about(center.get(i), reach.apply(i))).toList();
    return new ExtendedFormulation(m, List.of(), List.of(constraint), box);
  }

  /** Returns the number of coordinates of z. */
  int variables() {
    return box.size();
  }

  /** Returns whether z satisfies every constraint. */
  boolean holdsAt(RationalVector z) {
    return rows.stream().allMatch(row -> row.slack(z).signum() >= 0)
        && curved.stream().allMatch(constraint -> constraint.holdsAt(z));
  }

  ExtendedFormulation withBox(List<Span> spans) {
    return new ExtendedFormulation(dimension, rows, curved, spans);
  }

  /** Returns the same constraints with every variable hidden. */
  ExtendedFormulation hidden() {
    return new ExtendedFormulation(0, rows, curved, box);
  }

  /** Returns the constraints on the hidden variables, given x. */
  ExtendedFormulation fibre(RationalVector x) {
    return map(
        0,
        box.subList(dimension, variables()),
        form ->
            AffineForms.of(
                AffineForms.slice(form, dimension, variables()),
                AffineForms.constant(form).plus(AffineForms.slice(form, 0, dimension).dot(x))));
  }

  /** Uses normal·z = offset to remove a hidden variable; nothing if it has none. */
  Optional<ExtendedFormulation> eliminating(HalfSpace equality) {
    RationalVector zero = AffineForms.of(equality);
    return IntStream.range(dimension, variables())
        .boxed()
        .filter(k -> zero.get(k).signum() != 0)
        .max(Comparator.comparing(k -> zero.get(k).abs().times(box.get(k).radius())))
        .map(k -> eliminating(zero, k));
  }

  private ExtendedFormulation eliminating(RationalVector zero, int k) {
    List<Span> rest = new ArrayList<>(box);
    rest.remove(k);
    return map(
        dimension,
        rest,
        form -> AffineForms.without(form.minus(zero.times(form.get(k).dividedBy(zero.get(k)))), k));
  }

  private ExtendedFormulation map(
      int visible, List<Span> spans, UnaryOperator<RationalVector> change) {
    return new ExtendedFormulation(
        visible,
        rows.stream()
            .map(row -> AffineForms.atMostZero(change.apply(AffineForms.of(row)), row.name()))
            .toList(),
        curved.stream().map(constraint -> constraint.map(change)).toList(),
        spans);
  }

  private ExtendedFormulation withRows(List<HalfSpace> replacement) {
    return new ExtendedFormulation(dimension, replacement, curved, box);
  }

  private ExtendedFormulation cutBy(Polytope polytope) {
    List<HalfSpace> all = new ArrayList<>(rows);
    for (int j = 0; j < polytope.rows().size(); j++) {
      HalfSpace row = polytope.rows().get(j);
      RationalVector normal = AffineForms.padded(row.normal(), dimension, variables() - dimension);
      all.add(new HalfSpace(normal, row.offset(), polytope.rowName(j)));
    }
    return withRows(all);
  }

  private ExtendedFormulation meet(ExtendedFormulation other) {
    int m = dimension;
    List<Span> spans = concat(box, other.box.subList(m, other.variables()));
    for (int i = 0; i < m; i++) {
      spans.set(i, box.get(i).meet(other.box.get(i)));
    }
    ExtendedFormulation first =
        map(m, spans, form -> AffineForms.padded(form, variables(), other.variables() - m));
    ExtendedFormulation second =
        other.map(m, spans, form -> AffineForms.padded(form, m, variables() - m));
    return new ExtendedFormulation(
        m, concat(first.rows, second.rows), concat(first.curved, second.curved), spans);
  }

  /** Hides the old variables, at the scale of the new ones, and solves x = matrix·old + offset. */
  private ExtendedFormulation image(List<RationalVector> matrix, RationalVector offset) {
    int m = matrix.size();
    Rational largest =
        matrix.stream().map(AffineForms::largest).reduce(Rational.ZERO, Rational::max);
    Rational scale = largest.signum() > 0 ? largest : Rational.ONE;
    UnaryOperator<RationalVector> hide =
        form ->
            AffineForms.of(
                AffineForms.padded(
                    AffineForms.linear(form).times(Rational.ONE.dividedBy(scale)), 0, m),
                AffineForms.constant(form));
    List<Span> spans = new ArrayList<>();
    List<HalfSpace> equalities = new ArrayList<>();
    for (int i = 0; i < m; i++) {
      Span span = Span.about(offset.get(i), Rational.ZERO);
      for (int k = 0; k < dimension; k++) {
        span = span.plus(box.get(k).times(matrix.get(i).get(k)));
      }
      spans.add(span);
      RationalVector row = AffineForms.padded(matrix.get(i), dimension, variables() - dimension);
      RationalVector value = hide.apply(AffineForms.of(row, offset.get(i)));
      RationalVector coordinate = RationalVector.unit(value.dimension(), i);
      equalities.add(AffineForms.atMostZero(coordinate.minus(value), "the image's matrix"));
    }
    box.forEach(span -> spans.add(span.times(scale)));
    ExtendedFormulation source = map(m, spans, hide);
    ExtendedFormulation result = source.withRows(concat(equalities, source.rows));
    for (int i = 0; i < m; i++) {
      HalfSpace equality = result.rows.get(0);
      ExtendedFormulation rest = result.withRows(result.rows.subList(1, result.rows.size()));
      List<HalfSpace> bothSides = List.of(equality, equality.opposite());
      result = rest.eliminating(equality).orElse(rest.withRows(concat(rest.rows, bothSides)));
    }
    return result;
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
