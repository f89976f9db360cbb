package dev.sharpness.numeric.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.numeric.internal.Budget;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FrontierTest {
  private final Frontier<String> frontier = new Frontier<>();
  private final List<String> seen = new ArrayList<>();

  private boolean advance(double target) {
    return frontier.advance(target, entry -> seen.add(entry.item()));
  }

  @Test
  void takesTheLargestBoundAndThenTheNewest() {
    frontier.add("old", 3, 1, 0);
    frontier.add("small", 2, 1, 0);
    frontier.add("new", 3, 1, 0);
    frontier.add("closed", 1, 1, 0);
    assertThat(List.of(advance(1), advance(1), advance(2), advance(1), advance(0)))
        .containsExactly(true, true, false, true, false);
    assertThat(seen).containsExactly("new", "old", "small");
    assertThat(frontier.upper()).isEqualTo(1);
  }

  @Test
  void anInterruptedNodeStaysOpen() {
    frontier.add("only", 5, 0, 0);
    assertThat(frontier.advance(0, entry -> Budget.current().atMost(0).check())).isFalse();
    assertThat(frontier.upper()).isEqualTo(5);
    assertThat(advance(0)).isTrue();
    assertThat(seen).containsExactly("only");
  }
}
