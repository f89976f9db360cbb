package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.internal.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The point nearest to a source among those that meet some cuts, which arrive one at a time: the
 * dual active-set method of Goldfarb and Idnani, on a QR factorisation of the active normals.
 *
 * <p>A source that is very far away turns the projection into a linear program, whose solution is
 * the most central one. Nothing here has to be accurate: the multipliers combine the cuts into one
 * that is valid whatever they are.
 */
final class CuttingPlanes {
  /** So far away, a source leaves an error in the linear objective at the level of rounding. */
  private static final double FAR = 0x1p47;

  /** A unit normal this close to the span of the active ones counts as lying in it. */
  private static final double DEPENDENT = 1e-14;

  private final int size;
  private final double[] source;
  private final UnaryOperator<double[]> embed;
  private final UnaryOperator<double[]> restrict;
  private final double[] point;
  private final List<Active> active = new ArrayList<>();

  /** Orthonormal: active normal i is Σₖ factors[k]·basis[k], over k ≤ i. */
  private final double[][] basis;

  /** The objective is this multiple of source − point. */
  private final double weight;

  private static final class Active {
    final Cut cut;
    final double[] normal;
    final double length;
    final double[] factors;
    double multiplier;

    Active(Cut cut, double[] restricted) {
      this.cut = cut;
      length = Doubles.length(restricted);
      normal = Doubles.times(1 / length, restricted);
      factors = new double[normal.length + 1];
    }

    double violation(double[] x) {
      return Doubles.dot(normal, x) - cut.aim() / length;
    }
  }

  private CuttingPlanes(
      double[] source,
      double weight,
      UnaryOperator<double[]> embed,
      UnaryOperator<double[]> restrict) {
    this.source = source;
    this.weight = weight;
    this.embed = embed;
    this.restrict = restrict;
    size = source.length;
    point = source.clone();
    basis = new double[size][];
  }

  /** Starts a Euclidean projection. */
  static CuttingPlanes nearest(double[] source) {
    return new CuttingPlanes(source, 1, double[]::clone, normal -> normal);
  }

  /** Starts to maximise objective·z, for variables of the given sizes. */
  static CuttingPlanes maximizing(double[] objective, double[] reach) {
    UnaryOperator<double[]> scale =
        vector -> {
          double[] scaled = new double[reach.length];
          Arrays.setAll(scaled, i -> vector[i] * reach[i]);
          return scaled;
        };
    return maximizing(scale.apply(objective), scale, scale);
  }

  /** Starts to maximise objective·ξ over the points z = embed(ξ); restrict is embed's transpose. */
  static CuttingPlanes maximizing(
      double[] objective, UnaryOperator<double[]> embed, UnaryOperator<double[]> restrict) {
    double length = Doubles.length(objective) + Doubles.UNDERFLOW;
    double[] unit = Doubles.times(1 / length, objective);
    return new CuttingPlanes(Doubles.times(FAR, unit), length / FAR, embed, restrict);
  }

  /** Returns the solution for the cuts so far. */
  double[] point() {
    return embed.apply(point);
  }

  /** Takes in a cut; false if the point meets it already, or if the cuts cannot all be met. */
  boolean add(Cut cut) {
    Active next = new Active(cut, restrict.apply(cut.normal()));
    if (!(next.violation(point) > Doubles.EPSILON * Rounding.size(next.normal, point))) {
      return false;
    }
    while (true) {
      double[] across = factor(next);
      double height = active.size() < size ? Doubles.length(across) : 0;
      double[] rates = backSubstitute(next.factors);
      double step =
          height > DEPENDENT
              ? Math.max(0, next.violation(point)) / (height * height)
              : Double.POSITIVE_INFINITY;
      int leaving = -1;
      for (int i = 0; i < rates.length; i++) {
        if (rates[i] > 0 && active.get(i).multiplier < step * rates[i]) {
          step = active.get(i).multiplier / rates[i];
          leaving = i;
        }
      }
      if (Double.isInfinite(step)) {
        return false;
      }
      for (int i = 0; i < rates.length; i++) {
        active.get(i).multiplier = Math.max(0, active.get(i).multiplier - step * rates[i]);
      }
      next.multiplier += step;
      move(height > DEPENDENT ? -step : 0, across);
      if (leaving < 0) {
        next.factors[active.size()] = height;
        basis[active.size()] = Doubles.times(1 / height, across);
        active.add(next);
        settle();
        return true;
      }
      drop(leaving);
    }
  }

  private void move(double step, double[] direction) {
    for (int j = 0; j < size; j++) {
      point[j] += step * direction[j];
    }
  }

  /** Fills in the factors by Gram–Schmidt, twice over, and returns what is left of the normal. */
  private double[] factor(Active next) {
    Arrays.fill(next.factors, 0);
    double[] rest = next.normal.clone();
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 0; k < active.size(); k++) {
        double share = Doubles.dot(basis[k], rest);
        next.factors[k] += share;
        for (int j = 0; j < size; j++) {
          rest[j] -= share * basis[k][j];
        }
      }
    }
    return rest;
  }

  /** Returns the weights of the active normals that give these coordinates in the basis. */
  private double[] backSubstitute(double[] coordinates) {
    double[] weights = Arrays.copyOf(coordinates, active.size());
    for (int i = weights.length - 1; i >= 0; i--) {
      double[] factors = active.get(i).factors;
      weights[i] /= factors[i];
      for (int k = 0; k < i; k++) {
        weights[k] -= weights[i] * factors[k];
      }
    }
    return weights;
  }

  /** Removes an active cut, and restores the triangle by Givens rotations. */
  private void drop(int index) {
    active.remove(index);
    for (int k = index; k < active.size(); k++) {
      double[] factors = active.get(k).factors;
      double radius = Math.sqrt(factors[k] * factors[k] + factors[k + 1] * factors[k + 1]);
      double cos = factors[k] / radius;
      double sin = factors[k + 1] / radius;
      for (int i = k; i < active.size(); i++) {
        double[] column = active.get(i).factors;
        double first = column[k];
        column[k] = cos * first + sin * column[k + 1];
        column[k + 1] = cos * column[k + 1] - sin * first;
      }
      for (int j = 0; j < size; j++) {
        double first = basis[k][j];
        basis[k][j] = cos * first + sin * basis[k + 1][j];
        basis[k + 1][j] = cos * basis[k + 1][j] - sin * first;
      }
    }
  }

  /** Puts the point back on the active cuts: one step of iterative refinement. */
  private void settle() {
    double[] steps = new double[active.size()];
    for (int i = 0; i < steps.length; i++) {
      Active row = active.get(i);
      steps[i] = (row.violation(point) - Doubles.dot(steps, row.factors)) / row.factors[i];
    }
    for (int i = 0; i < steps.length; i++) {
      move(-steps[i], basis[i]);
    }
  }

  /** Returns the cuts that hold the point where it is. */
  List<Cut> binding() {
    return active.stream().map(row -> row.cut).toList();
  }

  /**
   * Returns the active cuts' sum under the multipliers, valid wherever |z| ≤ reach. Its normal is
   * nearly the objective, or for a projection the step from the point to the source.
   */
  Cut certificate(double[] reach) {
    double[] residual = Doubles.plus(source, -1, point);
    for (Active row : active) {
      residual = Doubles.plus(residual, -row.multiplier, row.normal);
    }
    double[] coordinates = new double[active.size()];
    for (int k = 0; k < coordinates.length; k++) {
      coordinates[k] = Doubles.dot(basis[k], residual);
    }
    double[] corrections = backSubstitute(coordinates);
    double[] normal = new double[reach.length];
    double offset = 0;
    double magnitude = 0;
    for (int i = 0; i < corrections.length; i++) {
      Active row = active.get(i);
      double share = Math.max(0, row.multiplier + corrections[i]) * weight / row.length;
      normal = Doubles.plus(normal, share, row.cut.normal());
      offset += share * row.cut.offset();
      magnitude += share * (Rounding.size(row.cut.normal(), reach) + Math.abs(row.cut.offset()));
    }
    return Cut.of(normal, offset + Rounding.ofSum(corrections.length) / 2 * magnitude);
  }

  /** Returns a number that objective·z is not above, wherever the cuts hold and |z| ≤ reach. */
  double bound(double[] objective, double[] reach) {
    return certificate(reach).bound(objective, reach);
  }

  /** Cuts the point back into the box |z| ≤ 2·reach, in which the constraints are worth reading. */
  void confine(double[] reach) {
    for (int step = 0; step < 4 * reach.length; step++) {
      double[] z = point();
      int worst = 0;
      for (int i = 1; i < z.length; i++) {
        worst = Math.abs(z[i]) * reach[worst] > Math.abs(z[worst]) * reach[i] ? i : worst;
      }
      if (Math.abs(z[worst]) <= 2 * reach[worst]) {
        return;
      }
      double[] axis = Sweeps.axis(z.length, z[worst] < 0 ? 2 * worst + 1 : 2 * worst);
      if (!add(Cut.of(axis, 1.5 * reach[worst]))) {
        return;
      }
    }
  }
}
