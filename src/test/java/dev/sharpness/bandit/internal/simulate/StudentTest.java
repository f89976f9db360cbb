package dev.sharpness.bandit.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudentTest {
  @ParameterizedTest
  @CsvSource({"2, 4.302653", "5, 2.570582", "1000, 1.962339"})
  void agreesWithTheTables(int freedom, double quantile) {
    assertThat(Student.halfWidth(0.95, freedom)).isCloseTo(quantile, within(1e-6));
  }
}
