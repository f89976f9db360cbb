package dev.sharpness.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.io.internal.codecs.Codecs;
import org.junit.jupiter.api.Test;

class CodecsTest {
  @Test
  void everyFormatHasACodec() {
    assertThat(Format.values()).allMatch(format -> Codecs.of(format).format() == format);
  }

  @Test
  void theWrittenFormatsAreListedInWords() {
    assertThat(Codecs.writtenExtensions())
        .matches("\\.json, \\.yaml(, \\.\\w+)+ or \\.\\w+")
        .contains(".mat")
        .doesNotContain(".stl");
  }
}
