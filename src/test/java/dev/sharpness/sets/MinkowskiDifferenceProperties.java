package dev.sharpness.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.sharpness.io.Format;
import dev.sharpness.io.ReadOptions;
import dev.sharpness.io.SetFile;
import dev.sharpness.io.SetFiles;
import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.testing.Grammar;
import dev.sharpness.testing.Level;
import dev.sharpness.testing.Samples;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/**
 * Over the whole grammar, and by a membership test of its own: a point of the result plus any error
 * is in the set, and a point with room to spare is in the result.
 */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class MinkowskiDifferenceProperties {
  private static final double SIZE = 4;
  private static final double REACH = 10;
  private static final double ROUNDING = 1e-9;
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  /** The margin that an approximation may add in the plane, and in space. */
  private static final double PLANE_LOSS = 0.02;

  private static final double SPACE_LOSS = 0.4;

  /** Room is proved on cells of errors down to this half-width. */
  private static final double FINEST_CELL = 0.01;

  private record Problem(Shape set, Shape errors, Supplier<MinkowskiDifference> solution) {
    static Problem byBall(Shape set, double delta, Norm norm) {
      return new Problem(
          set,
          Ball.of(new double[set.dimension()], delta, norm),
          () -> MinkowskiDifference.of(set, delta, norm));
    }

    static Problem byBall(Random random, int m, int depth) {
      Grammar grammar = new Grammar(random, m);
      double delta = random.nextInt(1, 5) * random.nextInt(1, 6) / 10.0;
      return byBall(grammar.shape(random.nextInt(depth + 1), SIZE), delta, grammar.norm());
    }

    static Problem bySet(Random random, int m, int depth) {
      Grammar grammar = new Grammar(random, m);
      Shape set = grammar.shape(random.nextInt(depth + 1), SIZE);
      double size = Math.scalb(1.0, random.nextInt(-2, 2));
      int kind = random.nextInt(6);
      Shape errors = kind == 0 ? grammar.segment(size) : grammar.shape(kind / 4, size);
      return new Problem(set, errors, () -> MinkowskiDifference.of(set, errors));
    }

    static Problem any(Random random, int m, int depth) {
      return random.nextBoolean() ? byBall(random, m, depth) : bySet(random, m, depth);
    }

    @Override
    public String toString() {
      return json(set) + " less " + json(errors);
    }
  }

  @Property(seed = "901", tries = 8)
  void shrinkingByABallIsSafeAndKeepsWhatIsDeep(@ForAll long seed) {
    Random random = new Random(seed);
    check(Problem.byBall(random, 2, 3), UNLIMITED, random);
  }

  @Property(seed = "906", tries = 6)
  void subtractingASetIsSafeAndKeepsWhatIsDeep(@ForAll long seed) {
    Random random = new Random(seed);
    check(Problem.bySet(random, 2, 2), UNLIMITED, random);
  }

  @Property(seed = "907", tries = 5)
  void soItIsForSums(@ForAll long seed) {
    Random random = new Random(seed);
    Grammar grammar = new Grammar(random, 2, true);
    Shape set = random.nextBoolean() ? grammar.sum(SIZE) : grammar.shape(random.nextInt(2), SIZE);
    Shape errors = grammar.sum(0.5);
    check(new Problem(set, errors, () -> MinkowskiDifference.of(set, errors)), UNLIMITED, random);
  }

  @Property(seed = "903", tries = 2)
  void soItIsInSpace(@ForAll long seed) {
    Random random = new Random(seed);
    check(Problem.any(random, 3, 1), UNLIMITED, random);
  }

  @Property(seed = "904", tries = 40)
  void aShortTimeLimitCostsPointsButNoSafety(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = Problem.any(random, random.nextInt(4) == 0 ? 3 : 2, 2);
    check(problem, Math.scalb(0.1, -random.nextInt(10)), random);
  }

  /** In a shell, a search for H in another norm than its own is far from done when time is up. */
  @Property(seed = "905", tries = 12)
  void anUnfinishedSearchGivesNoUnprovedCentre(@ForAll long seed) {
    Random random = new Random(seed);
    double[] origin = new double[random.nextInt(2, 4)];
    Shape shell = Difference.of(Ball.of(origin, 2), Ball.of(origin, 1));
    Norm norm = new Grammar(random, origin.length).norm();
    double seconds = Math.scalb(0.25, -random.nextInt(6));
    check(Problem.byBall(shell, random.nextInt(45, 60) / 100.0, norm), seconds, random);
  }

  @Example
  void aCurvedWallThatReachesFarBeyondTheSetLetsNoPointIn() {
    Shape disc = Ball.of(new double[] {0, 0}, 5);
    Shape twoDiscs = Union.of(Ball.of(new double[] {4, 0}, 2), Ball.of(new double[] {4, 2}, 1));
    Shape left = Polytope.box(new double[] {-6, -6}, new double[] {3, 6});
    Shape cut = Difference.of(disc, left, Ball.of(new double[] {4, 0}, 0.3));
    for (Shape set : List.of(cut, Intersection.of(disc, twoDiscs))) {
      check(Problem.byBall(set, 0.1, Norm.INFINITY), UNLIMITED, new Random(1));
    }
  }

  private static void check(Problem problem, double seconds, Random random) {
    double loss = problem.set.dimension() == 2 ? PLANE_LOSS : SPACE_LOSS;
    MinkowskiDifference difference;
    try {
      difference = Budget.current().atMost(seconds).call(problem.solution);
    } catch (OutsideTheoryException refusal) {
      if (!refusal.getMessage().contains("to subtract is empty")) {
        assertThat(deepPoints(problem, 0, random)).as("%s: %s", problem, refusal).isEmpty();
      }
      return;
    } catch (LimitExceededException undecided) {
      if (seconds == UNLIMITED) {
        assertThat(deepPoints(problem, loss, random)).as("%s: %s", problem, undecided).isEmpty();
      }
      return;
    }
    Shape result = asWritten(difference.shape());
    assertSafe(problem, result, random);
    if (difference.isExact() || seconds == UNLIMITED) {
      Level level = Level.of(result);
      assertThat(deepPoints(problem, difference.isExact() ? 0 : loss, random))
          .as("%s: %s", problem, difference.note())
          .allMatch(x -> level.at(x) <= ROUNDING);
    }
  }

  private static void assertSafe(Problem problem, Shape result, Random random) {
    Level set = Level.of(problem.set);
    Level allowed = Level.of(problem.errors);
    List<double[]> errors = Samples.of(problem.errors, SIZE, 30, random);
    for (double[] x : errors.isEmpty() ? errors : Samples.of(result, REACH, 40, random)) {
      Comparator<double[]> harm = Comparator.comparingDouble(w -> set.at(Level.plus(x, 1, w)));
      double[] worst = errors.stream().max(harm).orElseThrow();
      for (double step = 0.1; step > 1e-5; step *= 0.9) {
        double[] next = Samples.near(worst, step, random);
        worst = allowed.holds(next) && harm.compare(next, worst) > 0 ? next : worst;
      }
      if (set.at(Level.plus(x, 1, worst)) > ROUNDING) {
        fail("%s: %s + %s is outside", problem, Arrays.toString(x), Arrays.toString(worst));
      }
    }
  }

  /** Returns points x for which x + W is proved to keep a margin in the set. */
  private static List<double[]> deepPoints(Problem problem, double margin, Random random) {
    Level set = Level.of(problem.set);
    Level errors = Level.of(filled(problem.errors));
    double[] origin = new double[problem.set.dimension()];
    List<double[]> some = Samples.of(filled(problem.errors), SIZE, 8, random);
    return Stream.generate(() -> Samples.near(origin, 1.5 * SIZE, random))
        .limit(600)
        .filter(x -> some.stream().allMatch(w -> set.at(Level.plus(x, 1, w)) < -margin))
        .limit(40)
        .filter(x -> fits(set, errors, x, origin, 2 * SIZE, margin + ROUNDING))
        .toList();
  }

  /** The holes of a set of errors may be left in. */
  private static Shape filled(Shape errors) {
    return errors instanceof Difference rest ? rest.from() : errors;
  }

  /** Returns true only if x plus the errors in a cube about w is deeper than the margin. */
  private static boolean fits(
      Level set, Level errors, double[] x, double[] w, double reach, double margin) {
    double radius = reach * Math.sqrt(w.length);
    if (errors.at(w) > radius || set.at(Level.plus(x, 1, w)) < -radius - margin) {
      return true;
    }
    return reach > FINEST_CELL * (w.length == 2 ? 1 : 10)
        && IntStream.range(0, 1 << w.length)
            .mapToObj(k -> IntStream.range(0, w.length).mapToDouble(i -> (k >> i & 1) - 0.5))
            .map(corner -> Level.plus(w, reach, corner.toArray()))
            .allMatch(center -> fits(set, errors, x, center, reach / 2, margin));
  }

  private static Shape asWritten(Shape shape) {
    byte[] file = json(shape).getBytes(StandardCharsets.UTF_8);
    return SetFiles.read(new ByteArrayInputStream(file), "result.json", ReadOptions.defaults())
        .shape();
  }

  private static String json(Shape shape) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    SetFiles.write(SetFile.of(shape, List.of()), file, Format.JSON);
    return file.toString(StandardCharsets.UTF_8).replaceAll("\\s+", "");
  }
}
