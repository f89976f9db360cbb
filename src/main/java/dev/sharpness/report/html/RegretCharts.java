package dev.sharpness.report.html;

import static dev.sharpness.report.html.Series.Stroke.DASHED;
import static dev.sharpness.report.html.Series.Stroke.DOTTED;
import static dev.sharpness.report.html.Series.Stroke.SOLID;

import dev.sharpness.bandit.CurvePoint;
import dev.sharpness.bandit.Estimate;
import dev.sharpness.bandit.Simulation;
import dev.sharpness.regret.BoundKind;
import dev.sharpness.regret.Prediction;
import dev.sharpness.regret.RegretBound;
import dev.sharpness.report.html.Chart.Axis;
import dev.sharpness.report.html.Chart.Mark;
import dev.sharpness.report.html.Chart.Scale;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Charts of simulated regret against the round. */
final class RegretCharts {
  private static final Axis ROUND = new Axis("Round t", Scale.EITHER);
  private static final String BAND =
      "The mean over the trials, in its 95% band. That may be thinner than the line, and a"
          + " single trial has none.";

  /** About one for each pixel of a chart. */
  private static final int MOST_POINTS = 500;

  private RegretCharts() {}

  /** Returns one problem's regret under the bounds for its T′, and the part after exploration. */
  static List<Chart> of(Simulation simulation, Prediction prediction) {
    int trials = simulation.trials().size();
    String label =
        trials == 1 ? "One trial" : "Mean of " + Prose.count(trials) + " trials, with its 95% band";
    List<Series> bounds = bounds(simulation, prediction);
    List<Series> series = new ArrayList<>(List.of(mean(label, 0, simulation, CurvePoint::regret)));
    series.addAll(bounds);
    series.add(trivial(simulation, prediction));
    boolean allFar = !bounds.isEmpty() && bounds.stream().allMatch(Series::mayLeave);
    String caption =
        bounds.isEmpty()
            ? " No bound of the theory applies to this run, so only the trivial one is drawn."
            : " Each bound is for a run that ends at round t, after the same exploration.";
    long explored = simulation.exploration();
    List<Mark> marks = List.of(new Mark((double) explored, "T′ = " + Prose.count(explored)));
    return List.of(
        new Chart(
            "Regret beside the prediction",
            BAND + caption,
            ROUND,
            new Axis("Cumulative regret", allFar ? Scale.LOG : Scale.LINEAR),
            series,
            marks),
        afterExploration(List.of(mean(label, 0, simulation, CurvePoint::regretAfterExploration))));
  }

  /** Returns the problems' regrets in one chart, and their parts after exploration in another. */
  static List<Chart> comparing(List<String> labels, List<Simulation> simulations) {
    Function<Function<CurvePoint, Estimate>, List<Series>> all =
        part ->
            IntStream.range(0, labels.size())
                .mapToObj(i -> mean(labels.get(i), i, simulations.get(i), part).withMarkers())
                .toList();
    return List.of(
        new Chart(
            "Regret compared",
            BAND,
            ROUND,
            new Axis("Cumulative regret", Scale.LINEAR),
            all.apply(CurvePoint::regret)),
        afterExploration(all.apply(CurvePoint::regretAfterExploration)));
  }

  private static Chart afterExploration(List<Series> series) {
    return new Chart(
        "Regret after exploration",
        "Without the first T′ rounds, which are played at random. This is the part that the"
            + " sharpness of the safety set governs.",
        ROUND,
        new Axis("Cumulative regret after round T′", Scale.LINEAR),
        series);
  }

  /** Returns a line for each bound that applies to the T′ that was run. */
  private static List<Series> bounds(Simulation simulation, Prediction prediction) {
    long horizon = simulation.problem().horizon();
    long explored = simulation.exploration();
    List<Series> lines = new ArrayList<>();
    for (BoundKind kind : BoundKind.values()) {
      Optional<RegretBound> last = prediction.boundAt(kind, horizon, explored);
      if (last.isPresent()) {
        List<RegretBound> bounds =
            BoundCharts.sampled(explored + 1, horizon, t -> prediction.boundAt(kind, t, explored));
        List<double[]> totals =
            BoundCharts.points(bounds, b -> (double) b.horizon(), RegretBound::total);
        lines.add(
            Series.line(BoundCharts.nameOf(kind), lines.size() + 1, DASHED, totals)
                .withMarkers()
                .leavingIf(Chart.dwarfs(last.get().total(), simulation.regret().mean())));
      }
    }
    return lines;
  }

  private static Series trivial(Simulation simulation, Prediction prediction) {
    double perRound =
        prediction
            .firstCovered(BoundKind.REFINED)
            .map(b -> b.trivial() / (double) b.horizon())
            .orElse(Double.NaN);
    List<double[]> points =
        Spread.of(simulation.curve(), MOST_POINTS).stream()
            .map(p -> new double[] {(double) p.round(), perRound * (double) p.round()})
            .toList();
    return Series.line("Trivial bound t·M·diameter(Y)", Series.NEUTRAL, DOTTED, points)
        .leavingIf(true);
  }

  private static Series mean(
      String label, int hue, Simulation simulation, Function<CurvePoint, Estimate> part) {
    List<double[]> means = new ArrayList<>();
    List<double[]> band = new ArrayList<>();
    for (CurvePoint point : Spread.of(simulation.curve(), MOST_POINTS)) {
      Estimate regret = part.apply(point);
      means.add(new double[] {(double) point.round(), regret.mean()});
      if (Double.isFinite(regret.upper())) {
        band.add(new double[] {(double) point.round(), regret.lower(), regret.upper()});
      }
    }
    return Series.line(label, hue, SOLID, means).withBand(band);
  }
}
