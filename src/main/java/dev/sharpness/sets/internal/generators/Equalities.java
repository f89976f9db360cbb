package dev.sharpness.sets.internal.generators;

import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Integers;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.solve.ExactSimplex;
import dev.sharpness.numeric.internal.solve.LpResult;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.core.IntegerRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Brings out the equalities that the inequalities of a flat polyhedron imply. */
public final class Equalities {
  private Equalities() {}

  /** Returns independent rows whose boundaries meet in the affine hull of a set with a point. */
  static List<HalfSpace> of(Polytope polyhedron) {
    if (polyhedron.hasInterior()) {
      return List.of();
    }
    List<HalfSpace> tight = tightRows(polyhedron);
    return independent(polyhedron.dimension(), tight);
  }

  /** Returns the facets of a set with a point, then its equalities, and then their other sides. */
  public static Polytope explicit(Polytope polyhedron) {
    Polytope needed = polyhedron.withoutRedundantRows();
    if (polyhedron.hasInterior()) {
      return needed;
    }
    // The tight rows alone force the affine hull, so the others stay irredundant within it.
    List<HalfSpace> tight = tightRows(needed);
    List<HalfSpace> equalities = independent(needed.dimension(), tight);
    List<HalfSpace> rows = new ArrayList<>(needed.rows());
    rows.removeAll(tight);
    rows.addAll(equalities);
    for (HalfSpace row : equalities) {
      String name = row.name().isEmpty() ? "" : row.name() + IntegerRows.OTHER_SIDE;
      rows.add(new HalfSpace(row.normal().negate(), row.offset().negate(), name));
    }
    return Polytope.of(rows);
  }

  /** Returns the rows that no point of the set satisfies strictly. */
  private static List<HalfSpace> tightRows(Polytope polyhedron) {
    List<IntegerVector> rows = IntegerRows.of(polyhedron);
    List<IntegerVector> points = new ArrayList<>();
    List<HalfSpace> tight = new ArrayList<>();
    for (int j = 0; j < rows.size(); j++) {
      IntegerVector row = rows.get(j);
      if (points.stream().allMatch(point -> row.side(point) == 0)
          && ExactSimplex.maximize(rows, Integers.negate(row.head()))
              instanceof LpResult.Optimal lowest) {
        points.add(lowest.point());
        if (row.side(lowest.point()) == 0) {
          tight.add(polyhedron.rows().get(j));
        }
      }
    }
    return tight;
  }

  private static List<HalfSpace> independent(int m, List<HalfSpace> rows) {
    int[] chosen = Matrices.independentRows(m, rows.stream().map(HalfSpace::normal).toList());
    return Arrays.stream(chosen).mapToObj(rows::get).toList();
  }
}
