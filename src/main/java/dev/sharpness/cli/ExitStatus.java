package dev.sharpness.cli;

/** The exit statuses, which are API. */
final class ExitStatus {
  static final int DONE = 0;
  static final int NO = 1;
  static final int BAD_INPUT = 2;
  static final int OUTSIDE_THEORY = 3;
  static final int UNDECIDED = 4;

  /** A fault of ours, under the number that sysexits.h gives it. */
  static final int INTERNAL_ERROR = 70;

  private ExitStatus() {}
}
