package dev.sharpness.analysis;

import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.internal.Budget;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The sharpness at several Δs within one budget. The largest goes first, since its bounds prune the
 * search at the others. Each Δ gets a share of the time, and one that overran its share is asked
 * again if the others left enough.
 */
final class Curve {
  private Curve() {}

  static List<Sharpness> of(Engine engine, double[] deltas) {
    Budget budget = Budget.current();
    List<Double> descending =
        Arrays.stream(deltas).boxed().distinct().sorted(Comparator.reverseOrder()).toList();
    Map<Double, Sharpness> answers = new HashMap<>();
    Map<Double, Double> overran = new LinkedHashMap<>();
    for (double delta : descending) {
      budget.report("the sharpness curve", (double) answers.size() / descending.size());
      Budget share = budget.share(2.0 / (descending.size() - answers.size() + 1));
      double seconds = share.secondsLeft();
      answers.put(delta, share.call(() -> at(engine, delta)));
      if (share.isSpent()) {
        overran.put(delta, seconds);
      }
    }
    int left = overran.size();
    for (Map.Entry<Double, Double> unfinished : overran.entrySet()) {
      Budget share = budget.share(1.0 / left--);
      if (share.secondsLeft() > 2 * unfinished.getValue()) {
        double delta = unfinished.getKey();
        answers.merge(delta, share.call(() -> at(engine, delta)), Curve::narrower);
      }
    }
    return Arrays.stream(deltas).mapToObj(answers::get).toList();
  }

  private static Sharpness at(Engine engine, double delta) {
    return delta > 0
        ? engine.at(delta)
        : new Sharpness(0, Enclosure.exactly(0), engine.center(), engine.center(), List.of());
  }

  private static Sharpness narrower(Sharpness first, Sharpness second) {
    return width(first.distance()) < width(second.distance()) ? first : second;
  }

  private static double width(Enclosure enclosure) {
    return enclosure.upper() - enclosure.lower();
  }
}
