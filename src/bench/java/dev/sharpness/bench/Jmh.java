package dev.sharpness.bench;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs JMH benchmarks whose scores are in milliseconds. */
final class Jmh {
  private Jmh() {}

  /** Returns the seconds of one benchmark, such as CurveBenchmark.curve, on an instance. */
  static double seconds(String benchmark, String instance) {
    return run(new OptionsBuilder().include(benchmark + "$").param("instance", instance))
        .values()
        .iterator()
        .next();
  }

  /** Returns the seconds of each benchmark that matches, by its class, method and parameters. */
  static Map<String, Double> seconds(String pattern) {
    return run(new OptionsBuilder().include(pattern));
  }

  private static Map<String, Double> run(ChainedOptionsBuilder choice) {
    Options options = choice.shouldFailOnError(true).output("target/jmh.log").build();
    System.err.println("Running " + options.getIncludes() + "; the log is target/jmh.log");
    Map<String, Double> seconds = new LinkedHashMap<>();
    try {
      for (RunResult result : new Runner(options).run()) {
        BenchmarkParams params = result.getParams();
        StringJoiner name = new StringJoiner(" ");
        name.add(params.getBenchmark().replaceAll("dev\\.sharpness\\.bench\\.|Benchmark", ""));
        params.getParamsKeys().forEach(key -> name.add(params.getParam(key)));
        seconds.put(name.toString(), result.getPrimaryResult().getScore() / 1000);
      }
    } catch (RunnerException failure) {
      throw new IllegalStateException("JMH failed on " + options.getIncludes(), failure);
    }
    return seconds;
  }
}
