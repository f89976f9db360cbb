package dev.sharpness.sets.internal.generators;

import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.core.IntegerRows;
import dev.sharpness.sets.internal.flat.AffineHull;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Brings out the equalities that the inequalities of a flat polyhedron imply. */
public final class Equalities {
  private Equalities() {}

  /** Returns independent rows whose boundaries meet in the affine hull of a set with a point. */
  static List<HalfSpace> of(Polytope polyhedron) {
    return polyhedron.hasInterior()
        ? List.of()
        : independent(polyhedron.dimension(), AffineHull.tightRows(polyhedron));
  }

  /** Returns the facets of a set with a point, then its equalities, and then their other sides. */
  public static Polytope explicit(Polytope polyhedron) {
    Polytope needed = polyhedron.withoutRedundantRows();
    if (polyhedron.hasInterior()) {
      return needed;
    }
    // The tight rows alone force the affine hull, so the others stay irredundant within it.
    List<HalfSpace> tight = AffineHull.tightRows(needed);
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

  private static List<HalfSpace> independent(int m, List<HalfSpace> rows) {
    int[] chosen = Matrices.independentRows(m, rows.stream().map(HalfSpace::normal).toList());
    return Arrays.stream(chosen).mapToObj(rows::get).toList();
  }
}
