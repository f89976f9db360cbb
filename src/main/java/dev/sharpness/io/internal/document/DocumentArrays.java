package dev.sharpness.io.internal.document;

import dev.sharpness.io.InputException;
import dev.sharpness.io.internal.ConstraintArrays;
import dev.sharpness.io.internal.Constraints;
import dev.sharpness.io.internal.Words;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The arrays A, b, Aeq, beq, lb and ub as the keys of a mapping. */
record DocumentArrays(Node mapping) implements ConstraintArrays.Store {
  /** How JSON and YAML say that there is no value. */
  private static final Set<String> NULLS = Set.of("null", "Null", "NULL", "~");

  /** Returns the constraints, with the bounds called after these variables. */
  Constraints constraints(List<String> variables) {
    ConstraintArrays arrays =
        new ConstraintArrays(ConstraintArrays.roles(mapping.keys(), this), this, mapping.source());
    List<Node> names = mapping.find("names").map(DocumentArrays::entries).orElse(List.of());
    if (mapping.has("names") && !arrays.fitsRows(names.size())) {
      throw error(
          "names", "expected one name for each row of A, or of A and Aeq, found " + names.size());
    }
    return arrays.constraints(
        variables, names.stream().map(name -> Words.name(name.text())).toList());
  }

  @Override
  public List<RationalVector> matrix(String name) {
    Node rows = mapping.get(name);
    return isEmpty(rows) ? List.of() : rows.matrix();
  }

  @Override
  public List<Rational> bounds(String name, Rational open) {
    Node list = mapping.get(name);
    return isEmpty(list)
        ? List.of()
        : entries(list).stream().map(entry -> bound(entry, open)).toList();
  }

  @Override
  public InputException error(String name, String problem) {
    return mapping.get(name).error(problem);
  }

  private static Rational bound(Node entry, Rational open) {
    if (entry.isNumber() || entry.isList() || entry.isMapping()) {
      return entry.number();
    }
    String word = entry.text();
    return NULLS.contains(word) ? open : ConstraintArrays.infinity(word).orElseGet(entry::number);
  }

  /** Returns whether an entry says that there is no bound. */
  static boolean isOpen(Node entry) {
    return !entry.isNumber()
        && !entry.isList()
        && !entry.isMapping()
        && (NULLS.contains(entry.text()) || ConstraintArrays.infinity(entry.text()).isPresent());
  }

  /** Returns the entries of a list, of a matrix with one row or one column, or a bare value. */
  private static List<Node> entries(Node list) {
    List<Node> items = list.isList() ? list.items() : List.of(list);
    if (items.size() == 1 && items.get(0).isList()) {
      items = items.get(0).items();
    }
    List<Node> entries = new ArrayList<>(items);
    entries.replaceAll(item -> item.isList() && item.size() == 1 ? item.items().get(0) : item);
    return entries;
  }

  /** Returns whether a value is null, blank or a list without entries. */
  static boolean isEmpty(Node node) {
    return node.isList()
        ? entries(node).isEmpty()
        : !node.isMapping() && (NULLS.contains(node.text()) || node.text().isEmpty());
  }
}
