package dev.sharpness.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/**
 * Standard output, which keeps the cause of a failed write where a {@link PrintWriter} drops it.
 */
final class StandardOutput extends OutputStream {
  private final OutputStream stream = new FileOutputStream(FileDescriptor.out);
  private @Nullable IOException failure;

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      if (failure == null) {
        stream.write(bytes, offset, length);
      }
    } catch (IOException failed) {
      failure = failed;
    }
  }

  /**
   * Returns whether output was lost, and says why. A reader that has left, as {@code head} does,
   * needs no message.
   */
  boolean reportFailure(PrintWriter err) {
    if (failure != null && !"Broken pipe".equals(failure.getMessage())) {
      err.println("sharpness: cannot write to standard output: " + failure.getMessage());
    }
    return failure != null;
  }
}
