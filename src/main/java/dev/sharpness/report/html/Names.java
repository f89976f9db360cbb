package dev.sharpness.report.html;

import java.io.File;
import java.util.List;

/** The names of a report's files. They go without their folders, unless two would then be alike. */
record Names(List<String> paths) {
  /** Returns what the report calls one of the files. */
  String of(String path) {
    boolean clear = paths.stream().map(Names::bare).distinct().count() == paths.size();
    return clear ? bare(path) : path;
  }

  List<String> all() {
    return paths.stream().map(this::of).toList();
  }

  private static String bare(String path) {
    return path.substring(
        Math.max(path.lastIndexOf('/'), path.lastIndexOf(File.separatorChar)) + 1);
  }
}
