package dev.sharpness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.numeric.Limit;
import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.internal.Budget;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

class FailuresTest {
  /** Returns the message for a search that gives up, after it has met this limit. */
  private static String messageAfter(Limit limit) {
    Budget budget = Budget.current().atMost(600);
    budget.reach(limit);
    StringWriter err = new StringWriter();
    CommandLine command = new CommandLine(CommandSpec.create()).setErr(new PrintWriter(err, true));
    Throwable failure = budget.call(() -> new LimitExceededException("no point was found"));
    assertThat(Failures.report(failure, command)).isEqualTo(ExitStatus.UNDECIDED);
    return err.toString();
  }

  @Test
  void theAdviceFitsTheLimit() {
    assertThat(messageAfter(Limit.TIME)).contains("--time-limit").doesNotContain("heap");
    assertThat(messageAfter(Limit.MEMORY)).contains("heap").doesNotContain("--time-limit");
    assertThat(messageAfter(Limit.PRECISION)).doesNotContain("--time-limit", "heap");
  }
}
