package dev.sharpness.numeric.internal.solve;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Integers;
import dev.sharpness.numeric.internal.LinearSystems;
import dev.sharpness.numeric.internal.Lines;
import dev.sharpness.numeric.internal.SparseRows;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The point of Ax ≤ b that is nearest to a given one, exactly.
 *
 * <p>This is the dual active-set method of Goldfarb and Idnani in integers. It keeps x = source − Σ
 * yᵢ·normalᵢ with y ≥ 0 over independent tight rows, and takes in one violated row at a time.
 */
public final class ExactProjection {
  /** Relative to the distance, the violation that a guess takes for rounding. */
  private static final double NOISE = 1e-13;

  /** A guess that has not settled after so many steps is going round in circles. */
  private static final int GUESS_STEPS_PER_VARIABLE = 10;

  private final List<IntegerVector> rows;
  private final int m;
  private final List<Integer> active = new ArrayList<>();
  private final List<BigInteger[]> normals = new ArrayList<>();

  /** The homogeneous point, then the active rows' multipliers over the same denominator. */
  private BigInteger[] state;

  private ExactProjection(List<IntegerVector> rows, IntegerVector source) {
    this.rows = rows;
    m = source.dimension();
    state = source.entries();
  }

  /**
   * Returns the nearest point, or nothing if the set is empty.
   *
   * @param hint rows that are likely to be tight there; the answer does not depend on them
   */
  public static Optional<IntegerVector> nearest(
      List<IntegerVector> rows, IntegerVector source, int[] hint) {
    ExactProjection projection = new ExactProjection(rows, source);
    boolean unguided = hint.length == 0 && source.dimension() >= LinearSystems.LARGE;
    projection.startFrom(source, unguided ? guess(rows, source) : hint);
    return projection.solve();
  }

  /** Returns the active rows of the same method in floating point, seen from the source. */
  private static int[] guess(List<IntegerVector> rows, IntegerVector source) {
    int m = source.dimension();
    double[][] normals = new double[rows.size()][m];
    double[] offsets = new double[rows.size()];
    for (int j = 0; j < offsets.length; j++) {
      BigInteger[] normal = rows.get(j).head();
      int exponent = -Integers.absoluteSum(normal).bitLength();
      Arrays.setAll(normals[j], k -> Integers.scaled(normal[k], exponent));
      offsets[j] = -Integers.quotient(rows.get(j).dot(source), source.last(), exponent);
    }
    SparseRows sparse = SparseRows.of(normals, offsets);
    ActiveSetProjection rough = new ActiveSetProjection(m);
    for (int step = 0; step < GUESS_STEPS_PER_VARIABLE * m; step++) {
      Budget.current().check();
      int worst = -1;
      double worstExcess = NOISE * Doubles.length(rough.point());
      for (int j = 0; j < offsets.length; j++) {
        double excess = sparse.excess(j, rough.point());
        if (excess > worstExcess) {
          worst = j;
          worstExcess = excess;
        }
      }
      if (worst < 0 || !rough.add(worst, normals[worst], offsets[worst])) {
        break;
      }
    }
    return rough.activeRows();
  }

  private void startFrom(IntegerVector source, int[] hint) {
    for (int j : hint) {
      if (!rows.get(j).hasZeroHead()) {
        active.add(j);
        normals.add(Integers.primitive(rows.get(j).head()));
      }
    }
    while (!active.isEmpty()) {
      IntegerVector excesses =
          IntegerVector.point(RationalVector.generate(active.size(), i -> excess(i, source)));
      IntegerVector y = solveGram(excesses.head()).orElse(null);
      int unfit = y == null ? active.size() - 1 : 0;
      while (y != null && unfit < active.size() && y.entries()[unfit].signum() >= 0) {
        unfit++;
      }
      if (y != null && unfit == active.size()) {
        BigInteger[] start = Arrays.copyOf(state, m + 1 + active.size());
        Arrays.fill(start, m + 1, start.length, BigInteger.ZERO);
        BigInteger scale = y.last().multiply(excesses.last());
        state = Integers.combine(scale, start, BigInteger.ONE, move(y.head()));
        return;
      }
      active.remove(unfit);
      normals.remove(unfit);
    }
  }

  /** Returns the source's violation of an active row, at the scale of its primitive normal. */
  private Rational excess(int index, IntegerVector source) {
    IntegerVector row = rows.get(active.get(index));
    BigInteger[] normal = normals.get(index);
    BigInteger scale = Integers.dot(normal, row.entries()).divide(Integers.dot(normal, normal));
    return Rational.of(row.dot(source), scale);
  }

  /** Solves (NNᵀ)y = values for the first {@code values.length} active normals N. */
  private Optional<IntegerVector> solveGram(BigInteger[] values) {
    BigInteger[][] gram = new BigInteger[values.length][values.length];
    for (int i = 0; i < gram.length; i++) {
      for (int k = 0; k <= i; k++) {
        gram[i][k] = Integers.dot(normals.get(i), normals.get(k));
        gram[k][i] = gram[i][k];
      }
    }
    return LinearSystems.solve(gram, values);
  }

  /** Returns the change of the state when the multipliers change by {@code y}. */
  private BigInteger[] move(BigInteger[] y) {
    BigInteger[] change = new BigInteger[m + 1 + y.length];
    Arrays.fill(change, BigInteger.ZERO);
    for (int i = 0; i < y.length; i++) {
      change[m + 1 + i] = y[i];
      for (int k = 0; k < m; k++) {
        change[k] = change[k].subtract(y[i].multiply(normals.get(i)[k]));
      }
    }
    return change;
  }

  private Optional<IntegerVector> solve() {
    while (true) {
      Budget.current().check();
      IntegerVector point = new IntegerVector(Arrays.copyOf(state, m + 1));
      int worst = Lines.mostViolated(rows, point);
      if (worst < 0) {
        return Optional.of(point);
      }
      if (!takeIn(worst)) {
        return Optional.empty();
      }
    }
  }

  /** Raises a row's multiplier until it is tight, dropping the rows whose own reach zero. */
  private boolean takeIn(int entering) {
    BigInteger[] row = rows.get(entering).entries();
    BigInteger[] normal = Integers.primitive(rows.get(entering).head());
    active.add(entering);
    normals.add(normal);
    state = Arrays.copyOf(state, state.length + 1);
    state[state.length - 1] = BigInteger.ZERO;
    while (true) {
      BigInteger[] pull = new BigInteger[active.size() - 1];
      Arrays.setAll(pull, i -> Integers.dot(normals.get(i), normal).negate());
      BigInteger[] change = move(solveGram(pull).orElseThrow().entries());
      // The step is room / rate; a rate of zero is an endless step.
      BigInteger room = Integers.dot(row, state);
      BigInteger rate = Integers.dot(row, change).negate();
      int blocking = -1;
      for (int i = 0; i < pull.length; i++) {
        BigInteger falling = change[m + 1 + i].negate();
        BigInteger multiplier = state[m + 1 + i];
        if (falling.signum() > 0
            && multiplier.multiply(rate).compareTo(room.multiply(falling)) < 0) {
          blocking = i;
          room = multiplier;
          rate = falling;
        }
      }
      if (rate.signum() == 0) {
        return false;
      }
      state = Integers.primitive(Integers.combine(rate, state, room, change));
      if (blocking < 0) {
        return true;
      }
      drop(blocking);
    }
  }

  private void drop(int index) {
    active.remove(index);
    normals.remove(index);
    List<BigInteger> rest = new ArrayList<>(Arrays.asList(state));
    rest.remove(m + 1 + index);
    state = rest.toArray(new BigInteger[0]);
  }
}
