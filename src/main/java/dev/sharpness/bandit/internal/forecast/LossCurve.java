package dev.sharpness.bandit.internal.forecast;

import java.util.Arrays;

/** Cumulative regret, as stretches of rounds that each lose at one rate. */
public final class LossCurve {
  private double[] rounds = new double[64];
  private double[] totals = new double[64];
  private int last;

  /** Appends at least one round. */
  void add(long count, double lossPerRound) {
    if (++last == rounds.length) {
      rounds = Arrays.copyOf(rounds, 2 * last);
      totals = Arrays.copyOf(totals, 2 * last);
    }
    rounds[last] = rounds[last - 1] + (double) count;
    totals[last] = totals[last - 1] + (double) count * lossPerRound;
  }

  /** Returns the regret of all its rounds. */
  public double total() {
    return totals[last];
  }

  /** Returns the regret of the first rounds, from none to all. */
  public double at(long round) {
    int found = Arrays.binarySearch(rounds, 0, last + 1, (double) round);
    if (found >= 0) {
      return totals[found];
    }
    int next = -found - 1;
    double part = ((double) round - rounds[next - 1]) / (rounds[next] - rounds[next - 1]);
    return totals[next - 1] + part * (totals[next] - totals[next - 1]);
  }
}
