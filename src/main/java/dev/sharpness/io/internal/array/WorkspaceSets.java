package dev.sharpness.io.internal.array;

import dev.sharpness.io.ReadOptions;
import dev.sharpness.io.SetFile;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.Words;
import dev.sharpness.io.internal.table.Table;
import dev.sharpness.io.internal.table.TableSets;
import dev.sharpness.numeric.RationalVector;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the polytope among named arrays: A and b, or V, or those that the user names. */
public final class WorkspaceSets {
  /** The arrays of linprog and its kin that would cut the set further. */
  private static final List<String> FURTHER_CONSTRAINTS = List.of("Aeq", "A_eq", "lb", "ub");

  private final Workspace workspace;
  private final Source source;
  private final Set<String> unused;

  private WorkspaceSets(Workspace workspace, Source source) {
    this.workspace = workspace;
    this.source = source;
    this.unused = new LinkedHashSet<>(workspace.names());
  }

  /** Returns the polytope. */
  public static SetFile read(Workspace workspace, Source source) {
    WorkspaceSets sets = new WorkspaceSets(workspace, source);
    SetFile set = sets.read();
    sets.warnOfUnused();
    return set;
  }

  /** Returns one array: the one that the user names, or the only one, or the {@code usual} one. */
  public static Table table(Workspace workspace, Source source, String usual) {
    List<String> chosen = source.options().arrays();
    if (chosen.size() > 1) {
      throw source.error(0, "expected one name in --arrays, since b is in a file of its own");
    }
    String only = workspace.names().size() == 1 ? workspace.names().iterator().next() : usual;
    WorkspaceSets sets = new WorkspaceSets(workspace, source);
    Table table = sets.table(chosen.isEmpty() ? only : chosen.get(0));
    sets.warnOfUnused();
    return table;
  }

  private SetFile read() {
    List<String> chosen = source.options().arrays();
    ReadOptions.Rows rows = source.options().rows().orElse(null);
    if (chosen.size() == 2) {
      return inequalities(chosen.get(0), chosen.get(1));
    }
    if (chosen.size() == 1 && rows == null && !chosen.get(0).equals("V")) {
      throw Grids.error(
          source,
          chosen.get(0),
          "give --rows vertices or --rows inequalities to say what it holds");
    }
    if (chosen.isEmpty()
        && rows != ReadOptions.Rows.VERTICES
        && unused.containsAll(List.of("A", "b"))) {
      refuseFurtherConstraints();
      return inequalities("A", "b");
    }
    boolean points = chosen.isEmpty() ? unused.contains("V") : chosen.get(0).equals("V");
    if (points && rows != ReadOptions.Rows.INEQUALITIES) {
      Table v = table("V");
      return TableSets.vertices(named(v, exact(v.rows()), List.of()), source);
    }
    if (chosen.size() == 1 || (rows != null && unused.size() == 1)) {
      return TableSets.of(
          table(chosen.isEmpty() ? unused.iterator().next() : chosen.get(0)), source);
    }
    throw source.error(
        0,
        "expected arrays named A and b, or V, found "
            + (unused.isEmpty() ? "none" : Words.list(unused))
            + "; name the ones to take, as in --arrays G,h or --arrays P --rows vertices");
  }

  private void refuseFurtherConstraints() {
    List<String> further = FURTHER_CONSTRAINTS.stream().filter(unused::contains).toList();
    if (!further.isEmpty()) {
      throw source.error(
          0,
          "only A and b are read, but there are constraints in "
              + Words.list(further)
              + " too; add them as rows of A and b, or give --arrays A,b to leave them out");
    }
  }

  private SetFile inequalities(String aName, String bName) {
    Table a = table(aName);
    Table b = table(bName);
    List<RationalVector> both = new ArrayList<>(a.rows());
    both.addAll(b.rows());
    List<RationalVector> exact = exact(both);
    int count = a.rows().size();
    Table named = named(a, exact.subList(0, count), texts(StoredArrays.NAMES, count));
    return TableSets.of(named, Table.of(exact.subList(count, exact.size()), b.origin()), source);
  }

  private Table named(Table table, List<RationalVector> rows, List<String> names) {
    // Guarded, since a header's cells are as a spreadsheet has them.
    List<String> header =
        texts(StoredArrays.VARIABLES, table.width()).stream().map(name -> "'" + name).toList();
    return new Table(rows, header, names, List.of(), table.origin());
  }

  private Table table(String name) {
    if (!workspace.names().contains(name)) {
      throw source.error(0, Words.unknown("array", name, workspace.names()));
    }
    unused.remove(name);
    return Table.of(workspace.numbers(name), workspace.kind());
  }

  private List<String> texts(String name, int count) {
    List<String> texts = unused.contains(name) ? workspace.texts(name) : List.of();
    if (texts.size() != count) {
      return List.of();
    }
    unused.remove(name);
    return texts.stream().map(Words::name).toList();
  }

  private List<RationalVector> exact(List<RationalVector> rounded) {
    List<String> texts = texts(StoredArrays.EXACT, 1);
    return texts.isEmpty() ? rounded : StoredArrays.restore(rounded, texts.get(0), source);
  }

  private void warnOfUnused() {
    if (!unused.isEmpty()) {
      source.warn(0, "ignored " + Words.list(unused));
    }
  }
}
