package dev.sharpness.release;

import static dev.sharpness.release.PublicInterface.OPEN;
import static dev.sharpness.release.PublicInterface.REQUIRES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class PublicInterfaceTest {
  private static List<String> released;
  private static Set<String> current;

  @BeforeAll
  static void list() throws IOException {
    released = Files.readAllLines(Release.file("interface-0.1.0.txt"));
    current = PublicInterface.facts();
  }

  @Test
  void keepsEveryTypeMemberFlagAndJsonField() {
    assertThat(released)
        .isNotEmpty()
        .filteredOn(fact -> !fact.contains(REQUIRES) && !current.contains(fact))
        .as("what the release had, and is gone")
        .isEmpty();
  }

  @Test
  void asksNothingNewOfThoseWhoImplementAType() {
    assertThat(current)
        .filteredOn(fact -> fact.contains(REQUIRES) && !released.contains(fact))
        .filteredOn(fact -> released.contains(fact.substring(0, fact.indexOf(REQUIRES)) + OPEN))
        .as("new abstract methods")
        .isEmpty();
  }
}
