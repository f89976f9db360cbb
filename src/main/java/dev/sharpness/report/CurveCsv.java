package dev.sharpness.report;

import dev.sharpness.bandit.CurvePoint;
import dev.sharpness.bandit.Estimate;
import dev.sharpness.io.internal.CsvCells;
import dev.sharpness.numeric.internal.Doubles;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The regret curves as CSV: one row for each problem, learner and recorded round. */
public final class CurveCsv {
  private static final String HEADER =
      "problem,round,regret,regretLower,regretUpper,"
          + "regretAfterExploration,regretAfterExplorationLower,regretAfterExplorationUpper,"
          + "certificate,certificateLower,certificateUpper,learner\n";

  private CurveCsv() {}

  /**
   * Writes the curves as UTF-8, and leaves the stream open. An interval that is missing is blank.
   */
  public static void write(List<SimulationResults> all, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.write(HEADER);
    for (SimulationResults results : all) {
      String name = CsvCells.text(results.name());
      for (CurvePoint point : results.simulation().curve()) {
        text.write(name + "," + point.round());
        write(point.regret(), text);
        write(point.regretAfterExploration(), text);
        write(point.certificate(), text);
        text.write("," + results.simulation().problem().learner().key() + "\n");
      }
    }
    text.flush();
  }

  private static void write(Estimate estimate, Writer text) throws IOException {
    for (double number : new double[] {estimate.mean(), estimate.lower(), estimate.upper()}) {
      text.write(Double.isFinite(number) ? "," + Doubles.shortest(number) : ",");
    }
  }
}
