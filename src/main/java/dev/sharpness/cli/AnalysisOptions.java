package dev.sharpness.cli;

import dev.sharpness.report.AnalysisRequest;
import dev.sharpness.report.Field;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what to find out about a set. */
final class AnalysisOptions {
  private static final int DEFAULT_CURVE = 5;
  private static final int LONGEST_CURVE = 100_000;

  @Mixin final NormOption norm = new NormOption();

  @Option(
      names = "--delta",
      paramLabel = "D",
      split = ",",
      converter = Converters.NotNegative.class,
      description = "Give the sharpness at these Δs.")
  List<Double> deltas = new ArrayList<>();

  @Option(
      names = "--curve",
      paramLabel = "N",
      description = "Give the sharpness at Δ = H·k/N for k = 1…N (analyze's default: 5).")
  @Nullable Integer curve;

  @Option(
      names = "--max-loss",
      paramLabel = "E",
      converter = Converters.NotNegative.class,
      description = "Give the largest Δ whose sharpness is at most E.")
  @Nullable Double maxLoss;

  @Option(
      names = "--only",
      paramLabel = "FIELD",
      split = ",",
      converter = Converters.FieldName.class,
      description = "Compute no more than these need: ${COMPLETION-CANDIDATES}.")
  List<Field> only = new ArrayList<>();

  /** Returns the request; the two sets are the command's own, which hold unless --only is given. */
  AnalysisRequest request(Set<Field> usual, Set<Field> asides) {
    if (curve != null && (curve < 1 || curve > LONGEST_CURVE)) {
      throw new IllegalArgumentException(
          "--curve: expected 1 to " + LONGEST_CURVE + " points, found " + curve);
    }
    Set<Field> fields = EnumSet.copyOf(only.isEmpty() ? usual : only);
    if (only.isEmpty() && (curve != null || !deltas.isEmpty())) {
      fields.add(Field.SHARPNESS);
    }
    if (maxLoss != null) {
      fields.add(Field.MAX_DELTA);
    } else if (only.contains(Field.MAX_DELTA)) {
      throw new IllegalArgumentException("--only maxDelta needs --max-loss");
    }
    int points = curve != null ? curve : deltas.isEmpty() ? DEFAULT_CURVE : 0;
    return new AnalysisRequest(
        norm.norm,
        fields,
        List.copyOf(deltas),
        points,
        maxLoss,
        only.isEmpty() ? asides : Set.of());
  }
}
