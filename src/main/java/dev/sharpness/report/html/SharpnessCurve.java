package dev.sharpness.report.html;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.internal.CurveGrid;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.report.AnalysisResults;
import dev.sharpness.report.Field;
import dev.sharpness.report.Text;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The sharpness at the Δs that were asked for, and at enough others for a chart and a slider.
 *
 * @param points by ascending Δ, all positive; at least one
 * @param startsAtZero whether the loss is known to vanish with Δ, as it does not at a whisker
 */
record SharpnessCurve(List<Sharpness> points, boolean startsAtZero) {
  private static final int POINTS = 20;

  /** A further Δ is not computed within this fraction of H of one that is known. */
  private static final double NEAR = 0.25 / POINTS;

  /**
   * Computes what is missing, within the thread's budget.
   *
   * @throws LimitExceededException if no ball was found in the set, so that there is no Δ to take
   */
  static SharpnessCurve of(AnalysisResults set) {
    double largest = set.analysis().maxShrinkage().lower();
    if (largest <= 0) {
      throw new LimitExceededException("no ball was found inside the set in time");
    }
    List<Sharpness> known =
        set.sharpness().stream()
            .filter(point -> point.delta() > 0 && set.hasPoints(point))
            .toList();
    double[] missing =
        CurveGrid.of(set.analysis().maxShrinkage(), POINTS)
            .filter(
                delta ->
                    known.stream().noneMatch(p -> Math.abs(p.delta() - delta) < NEAR * largest))
            .toArray();
    Enclosure slope = set.quantity(Field.SLOPE);
    return new SharpnessCurve(
        Stream.concat(known.stream(), set.analysis().atEach(missing).stream())
            .sorted(Comparator.comparingDouble(Sharpness::delta))
            .toList(),
        slope != null && Double.isFinite(slope.upper()));
  }

  Sharpness last() {
    return points.get(points.size() - 1);
  }

  /** Returns triples of Δ, lower and upper. Sharp never falls, so each narrows its neighbours. */
  List<double[]> band() {
    List<double[]> band =
        points.stream()
            .map(p -> new double[] {p.delta(), p.distance().lower(), p.distance().upper()})
            .toList();
    for (int up = 1, down = band.size() - 2; down >= 0; up++, down--) {
      band.get(up)[1] = Math.max(band.get(up)[1], band.get(up - 1)[1]);
      band.get(down)[2] = Math.min(band.get(down)[2], band.get(down + 1)[2]);
    }
    return band;
  }

  /** Returns whether every enclosure is too narrow to see. */
  boolean isFinished() {
    return points.stream().map(Sharpness::distance).allMatch(Text::isFinished);
  }
}
