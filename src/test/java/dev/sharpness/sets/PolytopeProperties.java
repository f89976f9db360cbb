package dev.sharpness.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.testing.Polytopes;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.geometry.euclidean.threed.ConvexVolume;
import org.apache.commons.geometry.euclidean.threed.Planes;
import org.apache.commons.geometry.euclidean.threed.Vector3D;
import org.apache.commons.geometry.euclidean.twod.ConvexArea;
import org.apache.commons.geometry.euclidean.twod.Lines;
import org.apache.commons.geometry.euclidean.twod.Vector2D;
import org.apache.commons.numbers.core.Precision;

class PolytopeProperties {
  private static final Precision.DoubleEquivalence TOLERANCE =
      Precision.doubleEquivalenceOfEpsilon(1e-10);

  @Provide
  Arbitrary<Polytope> planar() {
    return Polytopes.generic(2);
  }

  @Provide
  Arbitrary<Polytope> solid() {
    return Polytopes.generic(3);
  }

  @Provide
  Arbitrary<Polytope> anySolid() {
    return Polytopes.any(3);
  }

  @Provide
  Arbitrary<RationalVector> points() {
    return Polytopes.points(3, 5);
  }

  @Provide
  Arbitrary<Norm> norms() {
    return Polytopes.norms();
  }

  @Property(seed = "1", tries = 15)
  void subtractionUndoesTheSumAndSupportsAdd(
      @ForAll("anySolid") Polytope p,
      @ForAll("anySolid") Polytope q,
      @ForAll("points") RationalVector u) {
    Polytope sum = p.plus(q);
    assertThat(sum.support(u)).isEqualTo(p.support(u).plus(q.support(u)));
    assertThat(sum.minus(q).vertices()).containsExactlyInAnyOrderElementsOf(p.vertices());
  }

  @Property(seed = "2")
  void shrinkingIsSubtractingTheBall(@ForAll("anySolid") Polytope p) {
    Polytope cube = Polytope.box(new double[] {-0.1, -0.1, -0.1}, new double[] {0.1, 0.1, 0.1});
    Polytope shrunk = p.shrink(Rational.of(1, 10), Norm.INFINITY);
    assertThat(shrunk.rows()).isEqualTo(p.minus(cube).rows());
    assertThat(p.contains(shrunk)).isTrue();
    assertThat(shrunk.contains(p)).isFalse();
  }

  @Property(seed = "3")
  void hoeldersInequalityHoldsAndIsAttained(
      @ForAll("norms") Norm norm,
      @ForAll("points") RationalVector x,
      @ForAll("points") RationalVector y) {
    assertThat(norm.dual().dual()).isEqualTo(norm).isEqualTo(Norm.parse(norm.toString()));
    assertThat(x.dot(y).toDouble())
        .isLessThanOrEqualTo(norm.length(x).times(norm.dual().length(y)).upper());
    assertThat(Norm.EUCLIDEAN.length(x).lower())
        .isLessThanOrEqualTo(norm.length(x).times(norm.euclideanConstant(3)).upper());
    assertThat(norm.euclideanConstant(3).value())
        .isCloseTo(Math.pow(3, Math.max(0, 0.5 - 1 / norm.p())), withinPercentage(1e-11));
  }

  @Property(seed = "4")
  void commonsGeometryFindsTheSameCorners(@ForAll("planar") Polytope p) {
    ConvexArea area =
        ConvexArea.fromBounds(
            proper(p)
                .map(
                    row ->
                        Lines.fromPointAndDirection(
                            Vector2D.of(foot(row)),
                            Vector2D.of(row.normal().toDoubles()).orthogonal(),
                            TOLERANCE))
                .toList());
    assertSameCorners(p, area.getVertices().stream().map(Vector2D::toArray).toList());
    assertThat(area.getBoundaries()).hasSameSizeAs(p.irredundantRows());
  }

  @Property(seed = "5")
  void commonsGeometryFindsTheSameVertices(@ForAll("solid") Polytope p) {
    ConvexVolume volume =
        ConvexVolume.fromBounds(
            proper(p)
                .map(
                    row ->
                        Planes.fromPointAndNormal(
                            Vector3D.of(foot(row)),
                            Vector3D.of(row.normal().toDoubles()),
                            TOLERANCE))
                .toList());
    assertSameCorners(
        p,
        volume
            .boundaryStream()
            .flatMap(face -> face.getVertices().stream())
            .map(Vector3D::toArray)
            .toList());
    assertThat(volume.getBoundaries()).hasSameSizeAs(p.irredundantRows());
  }

  private static Stream<HalfSpace> proper(Polytope p) {
    return p.rows().stream().filter(row -> !row.normal().isZero());
  }

  private static double[] foot(HalfSpace row) {
    return row.normal().times(row.offset().dividedBy(row.normal().dot(row.normal()))).toDoubles();
  }

  private static void assertSameCorners(Polytope p, List<double[]> theirs) {
    List<double[]> ours = p.vertices().stream().map(RationalVector::toDoubles).toList();
    assertThat(ours).allMatch(v -> theirs.stream().anyMatch(w -> Doubles.distance(v, w) < 1e-7));
    assertThat(theirs).allMatch(v -> ours.stream().anyMatch(w -> Doubles.distance(v, w) < 1e-7));
  }
}
