package dev.sharpness.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.solve.ExactProjection;
import dev.sharpness.numeric.internal.solve.ExactSimplex;
import dev.sharpness.numeric.internal.solve.LpResult;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.polytope.Polyhedron;
import dev.sharpness.testing.Polytopes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

class KernelProperties {
  @Provide
  Arbitrary<Polytope> bodies() {
    return Polytopes.any(1, 5);
  }

  @Provide
  Arbitrary<Polytope> tame() {
    return Arbitraries.integers().between(1, 5).flatMap(Polytopes::degenerate);
  }

  private static RationalVector vector(Random random, int dimension, int largest) {
    return RationalVector.generate(
        dimension, i -> Rational.of(random.nextInt(2 * largest + 1) - largest));
  }

  @Property(seed = "1", tries = 100)
  void theOptimumIsTheBestVertexFromAnyStart(@ForAll("bodies") Polytope body, @ForAll long seed) {
    Random random = new Random(seed);
    RationalVector c = vector(random, body.dimension(), 3);
    List<IntegerVector> rows = Polyhedron.of(body).rows();
    Rational best = body.vertices().stream().map(c::dot).reduce(Rational::max).orElseThrow();
    int[] anyRows = random.ints(random.nextInt(6), 0, rows.size()).toArray();
    IntegerVector objective = IntegerVector.direction(IntegerVector.point(c).head());
    for (LpResult result :
        List.of(ExactSimplex.maximize(rows, c), ExactSimplex.maximize(rows, objective, anyRows))) {
      assertThat(c.dot(((LpResult.Optimal) result).point().toPoint())).isEqualTo(best);
    }
  }

  @Property(seed = "2", tries = 300)
  void everyOutcomeComesWithItsEvidence(@ForAll long seed) {
    Random random = new Random(seed);
    int m = 1 + random.nextInt(4);
    List<IntegerVector> rows = new ArrayList<>();
    for (int j = random.nextInt(9); j >= 0; j--) {
      rows.add(IntegerVector.row(vector(random, m, 2), Rational.of(random.nextInt(6) - 2)));
    }
    RationalVector c = vector(random, m, 2);
    LpResult result = ExactSimplex.maximize(rows, c);
    if (result instanceof LpResult.Infeasible infeasible) {
      List<IntegerVector> conflict =
          Arrays.stream(infeasible.conflict()).mapToObj(rows::get).toList();
      assertThat(ExactProjection.nearest(conflict, IntegerVector.point(c), new int[0])).isEmpty();
    } else if (result instanceof LpResult.Unbounded ray) {
      assertThat(rows)
          .allMatch(
              row -> row.dot(ray.point()).signum() <= 0 && row.dot(ray.direction()).signum() <= 0);
      assertThat(c.dot(ray.direction().headVector()).signum()).isPositive();
    } else {
      IntegerVector point = ((LpResult.Optimal) result).point();
      assertThat(rows).allMatch(row -> row.dot(point).signum() <= 0);
      rows.add(
          IntegerVector.row(
              c.negate(), c.dot(point.toPoint()).plus(Rational.parse("1e-30")).negate()));
      assertThat(ExactProjection.nearest(rows, point, new int[0])).isEmpty();
    }
  }

  @Property(seed = "3", tries = 100)
  void noVertexLiesBeyondTheNearestPoint(@ForAll("bodies") Polytope body, @ForAll long seed) {
    Random random = new Random(seed);
    RationalVector source = body.vertices().get(0).plus(vector(random, body.dimension(), 20));
    List<IntegerVector> rows = Polyhedron.of(body).rows();
    int[] anyRows = random.ints(random.nextInt(6), 0, rows.size()).toArray();
    RationalVector nearest =
        ExactProjection.nearest(rows, IntegerVector.point(source), anyRows).orElseThrow().toPoint();
    assertThat(nearest).isEqualTo(body.project(source)).matches(body::contains);
    assertThat(body.vertices())
        .allMatch(v -> source.minus(nearest).dot(v.minus(nearest)).signum() <= 0);
  }

  @Property(seed = "4")
  void ojAlgoAgreesOnSupportAndDistance(@ForAll("tame") Polytope body, @ForAll long seed) {

    int m = body.dimension();
    RationalVector c = vector(new Random(seed), m, 9);
    ExpressionsBasedModel linear = model(body);
    ExpressionsBasedModel quadratic = model(body);
    Expression cost = linear.addExpression().weight(1);
    Expression square = quadratic.addExpression().weight(1);
    for (int k = 0; k < m; k++) {
      cost.set(k, c.get(k).toDouble());
      square.set(k, k, 1).set(k, -2 * c.get(k).toDouble());
    }
    assertThat(100 + body.support(c).toDouble())
        .isCloseTo(100 + linear.maximise().getValue(), withinPercentage(1e-6));
    Optimisation.Result nearest = quadratic.minimise();
    double[] theirs = IntStream.range(0, m).mapToDouble(nearest::doubleValue).toArray();
    assertThat(Doubles.distance(body.project(c).toDoubles(), theirs)).isLessThan(1e-5);
  }

  private static ExpressionsBasedModel model(Polytope body) {
    ExpressionsBasedModel model = SecondOpinion.emptyModel();
    for (int k = 0; k < body.dimension(); k++) {
      model.addVariable();
    }
    for (HalfSpace row : body.rows()) {
      Expression constraint = model.addExpression().upper(row.offset().toDouble());
      for (int k = 0; k < body.dimension(); k++) {
        constraint.set(k, row.normal().get(k).toDouble());
      }
    }
    return model;
  }

  @Property(seed = "7", tries = 15)
  void liftingSolvesWhatPivotingDoes(@ForAll long seed) {
    Random random = new Random(seed);
    int m = 1 + random.nextInt(16);
    int bits = 1 + random.nextInt(90);
    List<IntegerVector> rows = new ArrayList<>();
    for (int i = 0; i < m; i++) {
      BigInteger[] row = new BigInteger[m + 1];
      Arrays.setAll(row, k -> new BigInteger(bits, random).subtract(new BigInteger(bits, random)));
      rows.add(new IntegerVector(row));
    }
    ExactBasis basis = ExactBasis.of(m, rows, IntStream.range(0, m).toArray());
    Assume.that(basis.labels().length == m);
    Optional<IntegerVector> lifted =
        DixonSolver.of(rows.stream().map(IntegerVector::head).toArray(BigInteger[][]::new))
            .map(
                solver ->
                    solver.solve(
                        rows.stream().map(row -> row.last().negate()).toArray(BigInteger[]::new)));
    assertThat(lifted.map(IntegerVector::toPoint)).contains(basis.corner(rows).toPoint());
  }

  @Provide
  Arbitrary<Polytope> large() {
    return Polytopes.generic(LinearSystems.LARGE);
  }

  @Property(seed = "8", tries = 5)
  void aConfirmedBasisIsTheOneThatPivotingFinds(@ForAll("large") Polytope body, @ForAll long seed) {
    RationalVector c = vector(new Random(seed), body.dimension(), 99);
    IntegerVector objective = IntegerVector.direction(IntegerVector.point(c).head());
    LpResult pivoted = ExactSimplex.maximize(Polyhedron.of(body).rows(), objective, new int[0]);
    assertThat(body.support(c)).isEqualTo(c.dot(((LpResult.Optimal) pivoted).point().toPoint()));
  }

  @Property(seed = "9", tries = 4)
  void aGuessedActiveSetLeadsToTheSameNearestPoint(
      @ForAll("large") Polytope body, @ForAll long seed) {
    RationalVector source = vector(new Random(seed), body.dimension(), 99);
    assertThat(
            ExactProjection.nearest(
                    Polyhedron.of(body).rows(), IntegerVector.point(source), new int[] {0})
                .map(IntegerVector::toPoint))
        .contains(body.project(source));
  }

  @Property(seed = "5")
  void theSpectralNormEnclosesOjAlgos(@ForAll long seed) {
    Random random = new Random(seed);
    int m = 1 + random.nextInt(7);
    double[][] matrix = new double[m][];
    Arrays.setAll(matrix, i -> random.doubles(m, -3, 3).toArray());
    double theirs = SecondOpinion.singularValues(matrix)[0];
    SpectralNorm norm = new SpectralNorm(m);
    norm.load(matrix);
    for (int i = 0; i < 30; i++) {
      assertThat(theirs).isBetween(norm.lower(), norm.upper());
      norm.tighten();
    }
    assertThat(norm.upper()).isCloseTo(norm.lower(), withinPercentage(1e-9));
  }

  @Property(seed = "6")
  void theFarthestPairIsThatOfAllPairs(@ForAll long seed, @ForAll boolean onSphere) {
    Random random = new Random(seed);
    int m = 1 + random.nextInt(5);
    List<double[]> points =
        Stream.generate(() -> random.doubles(m, -1, 1).toArray())
            .map(p -> onSphere ? Doubles.times(1 / Doubles.length(p), p) : p)
            .limit(1 + random.nextInt(300))
            .toList();
    double most = 0;
    for (double[] p : points) {
      for (double[] q : points) {
        most = Math.max(most, Doubles.distance(p, q));
      }
    }
    FarthestPair pair = FarthestPair.of(points);
    assertThat(Doubles.distance(points.get(pair.first()), points.get(pair.second())))
        .isBetween(most * (1 - 1e-14), most);
    assertThat(pair.bound()).isBetween(most, most * (1 + 1e-12));
  }
}
