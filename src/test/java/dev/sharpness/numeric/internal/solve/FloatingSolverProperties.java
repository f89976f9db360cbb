package dev.sharpness.numeric.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.DoubleRows;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.solve.KelleyMethod.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each floating solver against the exact one, on small integer rows with many ties. */
class FloatingSolverProperties {
  private static final double TOLERANCE = 1e-8;

  /** Random rows and an objective. The set may be empty, flat or unbounded. */
  private static final class Program {
    final int m;
    final List<IntegerVector> exact = new ArrayList<>();
    final double[][] normals;
    final double[] offsets;
    final double[] objective;

    Program(long seed) {
      Random random = new Random(seed);
      m = 1 + random.nextInt(7);
      int largest = random.nextBoolean() ? 2 : 50;
      normals = new double[1 + random.nextInt(5 * m)][];
      offsets = new double[normals.length];
      for (int j = 0; j < offsets.length; j++) {
        double[] row = random.ints(m, -largest, largest + 1).asDoubleStream().toArray();
        row[0] += Doubles.maxAbs(row) == 0 ? 1 : 0;
        int offset = random.nextInt(-largest / 2, 2 * largest);
        exact.add(IntegerVector.row(RationalVector.of(row), Rational.of(offset)));
        normals[j] = Doubles.times(1 / Doubles.length(row), row);
        offsets[j] = offset / Doubles.length(row);
      }
      objective = random.ints(m, -largest, largest + 1).asDoubleStream().toArray();
    }

    Optional<Rational> maximum(List<IntegerVector> rows) {
      RationalVector c = RationalVector.of(objective);
      return ExactSimplex.maximize(rows, c) instanceof LpResult.Optimal best
          ? Optional.of(c.dot(best.point().toPoint()))
          : Optional.empty();
    }

    Optional<double[]> nearest(double[] source) {
      IntegerVector from = IntegerVector.point(RationalVector.of(source));
      return ExactProjection.nearest(exact, from, new int[0]).map(x -> x.toPoint().toDoubles());
    }

    double violation(int row, double[] point) {
      return Doubles.dot(normals[row], point) - offsets[row];
    }
  }

  @Property(seed = "11", tries = 500)
  void theGuessedRowsAloneHaveTheExactMaximum(@ForAll long seed) {
    Program program = new Program(seed);
    IntegerVector direction =
        IntegerVector.direction(IntegerVector.point(RationalVector.of(program.objective)).head());
    List<IntegerVector> guessed =
        Arrays.stream(BasisGuess.of(program.exact, direction))
            .mapToObj(program.exact::get)
            .toList();
    assertThat(guessed.size()).isLessThanOrEqualTo(program.m);
    program
        .maximum(program.exact)
        .ifPresent(best -> assertThat(program.maximum(guessed)).contains(best));
  }

  @Property(seed = "12", tries = 500)
  void kelleysMethodFindsTheExactMaximumOrTheConflict(@ForAll long seed, @ForAll boolean far) {
    Program program = new Program(seed);
    int side = far ? 100_000 : 3;
    List<IntegerVector> boxed = new ArrayList<>(program.exact);
    for (int face = 0; face < 2 * program.m; face++) {
      double[] axis = new double[program.m];
      axis[face / 2] = face % 2 == 0 ? 1 : -1;
      boxed.add(IntegerVector.row(RationalVector.of(axis), Rational.of(side)));
    }
    double[] ones = new double[program.m];
    Arrays.fill(ones, 1);
    KelleyMethod solver =
        new KelleyMethod(ones, Doubles.times(-side, ones), Doubles.times(side, ones));
    KelleyMethod.Oracle rows =
        point -> {
          for (int j = 0; j < program.offsets.length; j++) {
            if (program.violation(j, point) > TOLERANCE) {
              solver.offer(program.normals[j], program.violation(j, point));
            }
          }
        };
    Outcome outcome = solver.maximize(program.objective, rows, Double.NEGATIVE_INFINITY);
    Optional<Rational> best = program.maximum(boxed);
    assertThat(outcome).isEqualTo(best.isPresent() ? Outcome.OPTIMAL : Outcome.INFEASIBLE);
    if (best.isPresent()) {
      double value = best.get().toDouble();
      assertThat(Doubles.dot(program.objective, solver.point())).isCloseTo(value, within(1e-5));
      assertThat(solver.maximize(program.objective, rows, value + 1)).isEqualTo(Outcome.CUT_OFF);
      assertThat(solver.maximize(program.objective, rows, value - 1)).isEqualTo(Outcome.OPTIMAL);
    }
  }

  @Property(seed = "13", tries = 500)
  void theLeastNormPointIsTheExactOneAlsoAfterAnotherSolve(@ForAll long seed) {
    Program program = new Program(seed);
    LeastNormPoint solver = new LeastNormPoint(new DoubleRows(program.m, program.normals));
    solver.solve(Doubles.times(-1, program.offsets), 1e-12);
    Optional<double[]> nearest = program.nearest(new double[program.m]);
    assertThat(solver.solve(program.offsets, 1e-12)).isEqualTo(nearest.isPresent());
    if (nearest.isPresent()) {
      assertThat(solver.point()).containsExactly(nearest.get(), within(TOLERANCE));
      for (int row : solver.activeRows()) {
        assertThat(program.violation(row, nearest.get())).isCloseTo(0, within(TOLERANCE));
      }
    }
  }

  @Property(seed = "14", tries = 500)
  void rowsInAnyOrderGiveTheExactProjectionAndItsMultipliers(@ForAll long seed) {
    Program program = new Program(seed);
    double[] source = program.objective;
    ActiveSetProjection projection = new ActiveSetProjection(program.m);
    projection.start(source);
    boolean feasible = true;
    int row = 0;
    while (feasible && row < program.offsets.length) {
      if (program.violation(row, projection.point()) > 1e-11) {
        feasible = projection.add(row, program.normals[row], program.offsets[row]);
        projection.refine();
        row = 0;
      } else {
        row++;
      }
    }
    Optional<double[]> nearest = program.nearest(source);
    assertThat(feasible).isEqualTo(nearest.isPresent());
    if (feasible) {
      assertThat(projection.point()).containsExactly(nearest.get(), within(TOLERANCE));
      double[] multipliers = projection.multipliers(source);
      double[] sum = nearest.get();
      for (int i = 0; i < multipliers.length; i++) {
        assertThat(multipliers[i]).isNotNegative();
        sum = Doubles.plus(sum, multipliers[i], program.normals[projection.activeRows()[i]]);
      }
      assertThat(sum).containsExactly(source, within(TOLERANCE));
    }
  }
}
