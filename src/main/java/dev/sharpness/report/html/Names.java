package dev.sharpness.report.html;

import java.io.File;
import java.util.List;

/** The names of a report's files without the folders that they share, which a legend can spare. */
record Names(List<String> full) {
  /** Returns the short form of one of the names. */
  String of(String name) {
    int start = name.length();
    while (start > 0 && !endsSharedFolder(name.substring(0, start))) {
      start--;
    }
    return name.substring(start);
  }

  List<String> all() {
    return full.stream().map(this::of).toList();
  }

  private boolean endsSharedFolder(String prefix) {
    return (prefix.endsWith("/") || prefix.endsWith(File.separator))
        && full.stream().allMatch(name -> name.startsWith(prefix));
  }
}
