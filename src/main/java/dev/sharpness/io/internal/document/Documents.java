package dev.sharpness.io.internal.document;

import dev.sharpness.io.Format;
import dev.sharpness.io.internal.ConstraintArrays.Role;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;

/** Reads a JSON or YAML file into a tree of {@link Node}s. */
public final class Documents {
  /** The optional key at the root that states the version of the grammar; without it, that is 1. */
  static final String VERSION_KEY = "formatVersion";

  private static final int VERSION = 1;

  private Documents() {}

  /** Returns the root. A file whose name does not tell is JSON if its first key is in quotes. */
  public static Node read(Source source) {
    Format format = source.statedFormat().orElse(null);
    boolean json =
        format == Format.JSON || (format != Format.YAML && opening(source).matches("\\{\"|\\[."));
    Node root = json ? JsonDocument.parse(source) : YamlDocument.parse(source);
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

  /** Returns whether the text opens as a mapping or a list of rows in brackets does. */
  public static boolean startsWithBracket(Source source) {
    return opening(source).matches("\\{.?|\\[[-\\d\\[]");
  }

  /** Returns whether a line opens with a key of a set, as one in a YAML file does. */
  public static boolean startsWithKey(String line) {
    int colon = line.indexOf(':');
    String key = colon < 0 ? "" : line.substring(line.startsWith("{") ? 1 : 0, colon);
    return SetGrammar.KINDS.contains(key)
        || key.equals("variables")
        || (Role.of(key).isPresent() && line.matches("[^:]*:\\s*(\\[.*)?"));
  }

  /** Returns the first two characters that are not blank. */
  private static String opening(Source source) {
    StringBuilder opening = new StringBuilder();
    try (Reader text = new BufferedReader(source.text())) {
      for (int c = text.read(); c >= 0 && opening.length() < 2; c = text.read()) {
        if (!Words.isBlank((char) c)) {
          opening.append((char) c);
        }
      }
    } catch (IOException failure) {
      throw source.error(0, Words.message(failure));
    }
    return opening.toString();
  }
}
