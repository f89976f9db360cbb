package dev.sharpness.report;

import dev.sharpness.bandit.NextAction;
import dev.sharpness.io.ProblemFile;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Numerals;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The text and the JSON of {@code next}. Both show every digit of the action. */
public final class NextActionReport {
  private NextActionReport() {}

  /** Returns the report, ending in a line break. */
  public static String text(NextAction next, ProblemFile file) {
    List<String> parts = new ArrayList<>();
    double[] action = next.action().toDoubles();
    for (int k = 0; k < action.length; k++) {
      String name = k < file.actions().size() ? file.actions().get(k) + " = " : "";
      parts.add(name + Doubles.shortest(action[k]));
    }
    return Text.field("Rounds so far", String.valueOf(next.rounds()))
        + Text.field("Next action", String.join(", ", parts))
        + Text.field(
            "Margin",
            Numerals.of(next.margin(), RoundingMode.CEILING) + " around each estimated response")
        + Text.field(
            "Certificate",
            "at most " + Numerals.of(next.certificate(), RoundingMode.CEILING) + " lost so far");
  }

  /** Returns the fields, whose names are API. */
  public static Map<String, @Nullable Object> json(NextAction next, List<String> warnings) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("rounds", next.rounds());
    json.put("action", next.action());
    json.put("margin", next.margin());
    json.put("certificate", next.certificate());
    json.put("warnings", warnings);
    return json;
  }
}
