package dev.sharpness.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Runs and times other programs. */
final class Processes {
  private static final int REPEATS = 7;

  private Processes() {}

  /** Returns all that a command prints; it has to succeed. */
  static String output(String javaOptions, List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("JAVA_OPTS", javaOptions);
    try {
      Process process = builder.start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(command + " failed: " + output);
      }
      return output;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Returns the median wall time of a command, in seconds, with a heap of 256 MB. */
  static double seconds(String command) {
    return median(
        () -> {
          long start = System.nanoTime();
          output("-Xmx256m", List.of(command.split(" ")));
          return (System.nanoTime() - start) / 1e9;
        });
  }

  /** What a command printed, and its wall time in seconds. */
  record Run(String output, double seconds) {}

  /** Returns the median of three runs of a long command, with a heap of 512 MB. */
  static Run run(List<String> command) {
    Run[] runs = new Run[3];
    for (int i = 0; i < runs.length; i++) {
      long start = System.nanoTime();
      runs[i] = new Run(output("-Xmx512m", command), (System.nanoTime() - start) / 1e9);
    }
    Arrays.sort(runs, Comparator.comparingDouble(Run::seconds));
    return runs[1];
  }

  static double median(DoubleSupplier measurement) {
    return DoubleStream.generate(measurement).limit(REPEATS).sorted().toArray()[REPEATS / 2];
  }

  /** Returns the first number after {@code label} in some output. */
  static double number(String output, String label) {
    return numbers(output, label)[0];
  }

  /** Returns the first numbers after {@code label}, as far as commas join them. */
  static double[] numbers(String output, String label) {
    String number = "-?[0-9][0-9.eE+-]*";
    Matcher match =
        Pattern.compile(
                Pattern.quote(label) + "[^0-9:]*:[ \\[]*(" + number + "(, " + number + ")*)")
            .matcher(output);
    if (!match.find()) {
      throw new IllegalStateException("no " + label + " in " + output);
    }
    return Stream.of(match.group(1).split(", ")).mapToDouble(Double::parseDouble).toArray();
  }
}
