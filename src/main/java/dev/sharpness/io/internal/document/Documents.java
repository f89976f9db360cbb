package dev.sharpness.io.internal.document;

import dev.sharpness.io.Format;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.Words;
import java.io.IOException;
import java.io.Reader;

/** Reads a JSON or YAML file into a tree of {@link Node}s. */
public final class Documents {
  /** The optional key at the root that states the version of the grammar; without it, that is 1. */
  static final String VERSION_KEY = "formatVersion";

  private static final int VERSION = 1;

  private Documents() {}

  /** Returns the root: of JSON if the file is named so or has no known name and parses as such. */
  public static Node read(Source source) {
    Format format = source.statedFormat().orElse(null);
    Node root;
    if (format == Format.JSON) {
      root = JsonDocument.parse(source);
    } else if (format != Format.YAML && startsLikeJson(source)) {
      root = JsonDocument.parse(source);
    } else {
      root = YamlDocument.parse(source);
    }
    if (root.isMapping() && root.has(VERSION_KEY)) {
      Node stated = root.get(VERSION_KEY);
      long version = stated.integer(1, Integer.MAX_VALUE);
      if (version > VERSION) {
        throw stated.error(
            "format version "
                + version
                + " needs a newer release; this one reads up to "
                + VERSION);
      }
    }
    return root;
  }

  /** Returns whether the text opens with a brace and a quote, as YAML by hand hardly does. */
  private static boolean startsLikeJson(Source source) {
    try (Reader text = source.text()) {
      for (char expected : new char[] {'{', '"'}) {
        int c = text.read();
        while (c >= 0 && Words.isBlank((char) c)) {
          c = text.read();
        }
        if (c != expected) {
          return false;
        }
      }
      return true;
    } catch (IOException failure) {
      throw source.error(0, Words.message(failure));
    }
  }
}
