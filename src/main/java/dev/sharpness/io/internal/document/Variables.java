package dev.sharpness.io.internal.document;

import dev.sharpness.io.internal.Words;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The names of the coordinates that the parts of a set share. The first part to give them wins. */
final class Variables {
  private List<String> names = List.of();

  /** Returns the names, or none if no part has given them yet. */
  List<String> names() {
    return names;
  }

  /** Takes the list under a {@code variables} key. */
  void declare(Node list) {
    Set<String> declared = new LinkedHashSet<>();
    for (Node item : list.items()) {
      String name = Words.name(item.text());
      if (name.isEmpty() || !declared.add(name)) {
        throw item.expected("a new name");
      }
    }
    list.source().requireDimension(list.line(), declared.size());
    merge(List.copyOf(declared), list);
  }

  /** Takes a part's names. Parts are joined by position, so a name may not change its place. */
  void merge(List<String> others, Node part) {
    if (names.isEmpty()) {
      names = others;
    } else if (!others.isEmpty() && !others.equals(names)) {
      String clash = "the variables " + Words.list(others) + " here are " + Words.list(names);
      for (int i = 0; i < others.size(); i++) {
        int at = names.indexOf(others.get(i));
        if (at >= 0 && at != i) {
          throw part.error(clash + " elsewhere; all parts must list them in one order");
        }
      }
      part.source().warn(part.line(), clash + " elsewhere; they are matched by position");
    }
  }
}
