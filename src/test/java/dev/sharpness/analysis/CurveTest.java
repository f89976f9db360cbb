package dev.sharpness.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.analysis.internal.polytope.PolytopeEngine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.core.NormBall;
import dev.sharpness.testing.Polytopes;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CurveTest {
  @Test
  void aDeltaThatOverranItsShareIsAskedAgain() {
    RationalVector origin = RationalVector.zero(1);
    List<Double> asked = new ArrayList<>();
    Engine slowAtFirst =
        (Engine)
            Proxy.newProxyInstance(
                Engine.class.getClassLoader(),
                new Class<?>[] {Engine.class},
                (proxy, method, arguments) -> {
                  if (method.isDefault()) {
                    return null;
                  }
                  double delta = (Double) arguments[0];
                  boolean stalls = asked.isEmpty();
                  asked.add(delta);
                  while (stalls && !Budget.current().isSpent()) {
                    Thread.sleep(1);
                  }
                  return new Sharpness(
                      delta,
                      Enclosure.between(stalls ? 0 : delta, delta),
                      origin,
                      origin,
                      List.of());
                });
    double[] deltas = IntStream.rangeClosed(1, 2000).asDoubleStream().toArray();
    List<Sharpness> curve =
        Budget.current().atMost(60).call(() -> CurveSchedule.of(slowAtFirst, deltas));
    assertThat(asked).startsWith(2000.0, 1999.0);
    assertThat(curve).allMatch(point -> point.distance().lower() == point.delta());
  }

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
