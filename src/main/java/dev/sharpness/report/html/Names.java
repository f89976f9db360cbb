package dev.sharpness.report.html;

import dev.sharpness.report.PredictionResults;
import java.io.File;
import java.util.Collections;
import java.util.List;

/** The names of a report's files. They go without their folders, unless two would then be alike. */
record Names(List<String> paths) {
  /** Returns what the report calls one of the files. */
  String of(String path) {
    boolean clear =
        paths.stream().map(Names::bare).distinct().count() == paths.stream().distinct().count();
    return clear ? bare(path) : path;
  }

  List<String> all() {
    return paths.stream().map(this::of).distinct().toList();
  }

  /** Returns what it calls a problem: with its learner, if the file is there for several. */
  String of(PredictionResults problem) {
    boolean repeated = Collections.frequency(paths, problem.name()) > 1;
    return of(problem.name())
        + (repeated ? ", " + problem.prediction().problem().learner().key() : "");
  }

  private static String bare(String path) {
    return path.substring(
        Math.max(path.lastIndexOf('/'), path.lastIndexOf(File.separatorChar)) + 1);
  }
}
