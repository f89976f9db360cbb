package dev.sharpness.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.sharpness.io.internal.NumberText;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Reads sets from strings and fixtures, and shows them in a form that is easy to compare. */
final class Samples {
  /** The set of most fixtures, as {@link #rows} shows it. */
  static final String FEEDER = "-1 0 | 0; 0 -1 | 0; 1.5 2 | 5.5; 0.1 0 | 0.25";

  private Samples() {}

  static ReadOptions as(Format format) {
    return ReadOptions.defaults().withFormat(format);
  }

  static SetFile read(String text) {
    return read(text, ReadOptions.defaults());
  }

  static SetFile read(String text, ReadOptions options) {
    return read(text.getBytes(UTF_8), options);
  }

  static SetFile read(byte[] bytes, ReadOptions options) {
    return SetFiles.read(new ByteArrayInputStream(bytes), "in", options);
  }

  static byte[] fixture(String name) {
    try (InputStream in = Objects.requireNonNull(Samples.class.getResourceAsStream(name))) {
      return in.readAllBytes();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static byte[] write(SetFile set, Format format) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    SetFiles.write(set, out, format);
    return out.toByteArray();
  }

  static String text(SetFile set, Format format) {
    return new String(write(set, format), UTF_8);
  }

  static Polytope polytope(SetFile set) {
    return (Polytope) set.shape();
  }

  static String rows(SetFile set) {
    return polytope(set).rows().stream()
        .map(row -> numbers(row.normal()) + " | " + NumberText.format(row.offset()))
        .collect(Collectors.joining("; "));
  }

  static String points(SetFile set) {
    return polytope(set).givenPoints().stream()
        .map(Samples::numbers)
        .collect(Collectors.joining("; "));
  }

  static List<String> names(SetFile set) {
    return polytope(set).rows().stream().map(HalfSpace::name).toList();
  }

  private static String numbers(RationalVector vector) {
    return vector.toList().stream().map(NumberText::format).collect(Collectors.joining(" "));
  }

  static void assertRefused(ThrowingCallable reading, String... fragments) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(reading)
        .withMessageContainingAll(fragments);
  }

  static void assertRefused(String text, String... fragments) {
    assertRefused(() -> read(text), fragments);
  }
}
