package dev.sharpness.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.analysis.internal.polytope.PolytopeEngine;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.core.NormBall;
import dev.sharpness.testing.Polytopes;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SharedWorkTest {
  @Test
  void aCurveListsTheVerticesBeforeItSharesOutTheTime() {
    PolytopeEngine engine =
        new PolytopeEngine(Polytopes.tangent(6, 30), NormBall.of(Norm.INFINITY));
    double most = engine.maxShrinkage().lower();
    List<String> tasks = new ArrayList<>();
    Budget.current()
        .reportingTo((task, fraction) -> tasks.add(task))
        .run(() -> CurveSchedule.of(engine, new double[] {most / 4, most / 2}));
    assertThat(tasks.get(0)).startsWith("finding vertices");
    assertThat(tasks.subList(tasks.indexOf("the sharpness curve"), tasks.size()))
        .noneMatch(task -> task.startsWith("finding vertices"));
  }
}
