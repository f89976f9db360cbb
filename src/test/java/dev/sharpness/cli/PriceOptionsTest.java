package dev.sharpness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PriceOptionsTest {
  private static final String DISPATCH = "examples/dispatch.lp";
  private static final String FEEDER = "examples/feeder.yaml";

  /** The multipliers are 37.3/0.52 and 5.7/0.52, and the rows move by 0.8 and 0.9 a unit. */
  @Test
  void aModelBringsItsObjective() {
    Run run = Run.of("analyze", DISPATCH, "--relative", "--only", "price", "--json");
    assertThat(run.number("price.value")).isCloseTo((37.3 * 0.8 + 5.7 * 0.9) / 0.52, within(1e-9));
    assertThat(run.json("price.rows")).isEqualTo(List.of(2, 3));
    assertThat(run.json("price.rowNames")).isEqualTo(List.of("north_line", "emissions"));
    assertThat(run.json("priceCurve")).isNull();
    assertThat(run.json("maxShrinkage")).isNull();
  }

  @Test
  void anOptionReplacesTheObjective() {
    Run run =
        Run.of(
            "analyze",
            DISPATCH,
            "--relative",
            "--maximize",
            "-1/2,0,0",
            "--only=priceCurve",
            "--delta=1",
            "--json");
    assertThat(run.number("priceCurve.0.delta")).isEqualTo(1);
    assertThat(run.number("priceCurve.0.value")).isPositive().isLessThanOrEqualTo(1);
    assertThat(run.json("price")).isNull();
    assertThat(run.json("sharpness")).isNull();
  }

  @Test
  void withoutAnObjectiveThereIsNoPrice() {
    Run run = Run.of("analyze", FEEDER, "--json");
    assertThat(run.json("price")).isNull();
    assertThat(run.json("priceCurve")).isNull();
    assertThat(Run.of("check", DISPATCH, "--relative", "--json").json("price")).isNull();
  }

  @Test
  void wrongUsageIsNamed() {
    assertUsage(Run.of("analyze", FEEDER, "--only", "price"), "--minimize");
    assertUsage(Run.of("analyze", FEEDER, "--minimize=1,2", "--maximize=1,2"), "either");
    assertUsage(Run.of("analyze", FEEDER, "--minimize=1,2,3"), "2, found 3");
    assertUsage(Run.of("analyze", FEEDER, "--minimize=1,"), "expected a number");
    assertUsage(Run.of("analyze", "examples/inverter.yaml", "--minimize=1,2"), "polytope");
  }

  private static void assertUsage(Run run, String words) {
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(words);
  }

  @Test
  void theReportRanksTheConstraintsAsText(@TempDir Path folder) throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("model.mps"),
            "ROWS\n N <i>\n G <b>\nCOLUMNS\n x <i> 3 <b> 1\nRHS\n r <b> 1\nBOUNDS\n UP x 5\nENDATA");
    Path page = folder.resolve("page.html");
    assertThat(Run.of("analyze", model, "--report", page).status()).isZero();
    assertThat(Files.readString(page))
        .contains("The price curve", "least &lt;i&gt; is 3", "<th>&lt;b&gt;</th><td>100.0%</td>")
        .doesNotContain("is left out");
  }

  @Test
  void anIncludedModelKeepsItsObjectiveUnlessItIsOnlyAPart(@TempDir Path own) throws IOException {
    Files.copy(Path.of("examples/dispatch.lp"), own.resolve("model.lp"));
    Path set = Files.writeString(own.resolve("set.yaml"), "file: model.lp");
    assertThat(Run.of("analyze", set, "--relative", "--only=price", "--json").number("price.value"))
        .isEqualTo(67.25);
    Files.writeString(set, "intersection: [{file: model.lp}, {ub: [150, 150, 150]}]");
    assertThat(Run.of("convert", set).err()).contains("the objective of 'model.lp' is left out");
  }

  @Test
  void thePriceOfAHullComesFromFacets() {
    Run run =
        Run.of(
            "analyze",
            "examples/formats/corners.csv",
            "--rows=vertices",
            "--maximize=1,0",
            "--only=price");
    assertThat(run.out()).containsPattern("facet \\d +100.0%");
  }
}
