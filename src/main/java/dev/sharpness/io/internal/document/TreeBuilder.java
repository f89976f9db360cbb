package dev.sharpness.io.internal.document;

import dev.sharpness.io.internal.Limits;
import dev.sharpness.io.internal.NoRows;
import dev.sharpness.io.internal.NumberText;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.Words;
import dev.sharpness.numeric.Rational;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds a document's tree from a parser's events, within the limits. */
final class TreeBuilder {
  /** A branch whose end has not come yet. */
  private static final class Open {
    final Branch branch;
    final Set<String> keys = new HashSet<>();
    final int line;
    int keyLine;

    Open(Branch branch, int line) {
      this.branch = branch;
      this.line = line;
    }
  }

  private final Source source;
  private final Deque<Open> open = new ArrayDeque<>();
  private @Nullable Node root;

  TreeBuilder(Source source) {
    this.source = source;
  }

  void start(boolean mapping, int line) {
    requireDepth(1, line);
    source.reserve(line, mapping ? 2 : 1, 0);
    open.push(new Open(new Branch(mapping), line));
  }

  /** Ends the innermost branch, and returns it. */
  Branch end() {
    Open ended = open.pop();
    add(ended.branch, ended.line);
    return ended.branch;
  }

  /** Adds a key where one is due and else a value, and returns what was stored. */
  Object scalar(String text, boolean quoted, int line) {
    Open parent = open.peek();
    if (parent == null || !expectsKey(parent)) {
      Object value = quoted ? source.keep(line, text) : numberOrText(text, line);
      add(value, line);
      return value;
    }
    if (!parent.keys.add(text)) {
      throw source.error(line, "the key " + Words.quote(text) + " is given twice");
    }
    parent.branch.keys().add(source.keep(line, text));
    parent.keyLine = line;
    return text;
  }

  /** Adds zeros to the open list, which are most of a large model. */
  void zeros(int count, int line) {
    source.reserve(line, count);
    open.getFirst().branch.add(Rational.ZERO, count, line);
  }

  /** Adds a number to the open list. */
  void number(Rational number, int line) {
    add(source.keep(line, number), line);
  }

  /** Returns the line on which the innermost branch starts. */
  int openLine() {
    return open.isEmpty() ? 1 : open.getFirst().line;
  }

  /** As {@link #scalar}, for a text whose lines were joined. */
  Object folded(String text, int line) {
    Open parent = open.peek();
    if (parent != null && expectsKey(parent)) {
      return scalar(text, true, line);
    }
    Object value = new Branch.Folded(source.keep(line, text));
    add(value, line);
    return value;
  }

  private Object numberOrText(String text, int line) {
    if (!NumberText.isNumber(text)) {
      return source.keep(line, text);
    }
    try {
      return source.keep(line, NumberText.parse(text));
    } catch (NumberFormatException pastLimit) {
      return source.keep(line, text); // Node.number reports it, with the field
    }
  }

  /** Adds a value again, and counts it as if it were written out. */
  void repeat(Object value, int line) {
    if (value instanceof Branch branch) {
      requireDepth(branch.height(), line);
      source.reserve(line, branch.weight());
      source.reserve(line, branch.weight() / 2, 0);
    }
    add(value, line);
  }

  private void add(Object value, int line) {
    source.reserve(line, 1);
    Open parent = open.peek();
    if (parent == null) {
      if (root != null) {
        throw source.error(line, "expected the end of the file, found a second document");
      }
      root = new Node(source, null, 0, value, line);
    } else if (expectsKey(parent)) {
      throw source.error(line, "expected a word as a key, found a list, a mapping or an alias");
    } else {
      parent.branch.add(value, 1, parent.branch.isMapping() ? parent.keyLine : line);
    }
  }

  private static boolean expectsKey(Open parent) {
    return parent.branch.isMapping() && parent.branch.keys().size() == parent.branch.size();
  }

  private void requireDepth(int more, int line) {
    if (open.size() + more > Limits.NESTING) {
      throw source.error(line, Limits.past(Limits.NESTING, "levels of nesting"));
    }
  }

  Node root() {
    if (root == null) {
      throw NoRows.causing(source.error(0, "the file has no content"));
    }
    return root;
  }
}
