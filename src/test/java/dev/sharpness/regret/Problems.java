package dev.sharpness.regret;

import dev.sharpness.io.ProblemFiles;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import java.nio.file.Path;

/** Problems that the tests of the bounds and of the learner share. */
public final class Problems {
  /** A Θ with two responses and three actions. */
  public static final double[][] WIDE = {{1, 0.2, 0.1}, {-0.3, 1, 0.2}};

  private Problems() {}

  /** Returns the paper's problem number 1, 2 or 3. */
  public static Problem paper(int number) {
    return ProblemFiles.read(Path.of("examples/paper/b" + number + ".yaml")).problem();
  }

  /** Returns a problem of 600 rounds, with neither Θ nor T′ yet. */
  public static Problem.Builder of(Shape safety, Shape actions, Reward reward) {
    return Problem.builder(safety, actions, reward)
        .rowBound(1.2)
        .noise(0.05)
        .regularization(0.01)
        .delta(0.05)
        .horizon(600);
  }

  /** Returns a problem with {@link #WIDE}, whose actions reach every response shorter than 8. */
  public static Problem.Builder wide(Shape safety, Reward reward) {
    return of(safety, ball(8, 0, 0, 0), reward).theta(WIDE);
  }

  /** Returns a rectangle. */
  public static Polytope box(double left, double bottom, double right, double top) {
    return Polytope.box(new double[] {left, bottom}, new double[] {right, top});
  }

  /** Returns a Euclidean ball. */
  public static Ball ball(double radius, double... center) {
    return Ball.of(center, radius);
  }

  /** Returns a cube with these ends on every axis. */
  public static Polytope cube(int dimension, double lower, double upper) {
    return Polytope.box(
        RationalVector.generate(dimension, i -> Rational.of(lower)),
        RationalVector.generate(dimension, i -> Rational.of(upper)));
  }
}
