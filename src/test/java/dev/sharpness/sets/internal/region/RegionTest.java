package dev.sharpness.sets.internal.region;

import static dev.sharpness.sets.internal.region.Floorplans.ball;
import static dev.sharpness.sets.internal.region.Floorplans.box;
import static dev.sharpness.sets.internal.region.Floorplans.points;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Mesh;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polygon;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RegionTest {
  private static final List<RationalVector> ELL = points(0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2);

  private static boolean holds(Shape shape, double... point) {
    return Region.of(shape).contains(RationalVector.of(point));
  }

  private static boolean inComplement(Shape shape, double... point) {
    return Region.of(shape).complement().stream()
        .anyMatch(piece -> piece.polytope().contains(RationalVector.of(point)));
  }

  @Test
  void sharedFaceIsNotBoundary() {
    assertThat(inComplement(Floorplans.dumbbell(), 2, 1)).isFalse();
    assertThat(inComplement(Floorplans.dumbbell(), 2, 1.1)).isTrue();
  }

  @Test
  void differenceIsTheClosureOfWhatIsLeft() {
    assertThat(holds(Floorplans.ell(), 1, 1.5)).isTrue();
    assertThat(holds(Floorplans.ell(), 2, 1.5)).isFalse();
    assertThat(holds(Floorplans.cusp(), 0, 0)).isTrue();
    assertThat(holds(Floorplans.cusp(), 0, 2)).isTrue();
    assertThat(holds(Floorplans.cusp(), 0, 1.999)).isFalse();
    Ball wider =
        new Ball(RationalVector.of(0, 1), Rational.ONE.plus(Rational.of(1e-40)), Norm.EUCLIDEAN);
    assertThat(holds(Difference.of(box(-2, 0, 2, 3), wider), 0, 2)).isFalse();
    assertThat(holds(Difference.of(box(0, 0, 3, 4), ball(3, 3, 1)), 0, 1)).isTrue();
    assertThat(holds(Difference.of(box(0, 0, 9, 9), ball(5, 3, 4)), 0, 0)).isFalse();
  }

  @Test
  void keepsOnlyTheFlatPartsThatStickOut() {
    Shape whisker = Union.of(box(0, 0, 1, 1), Polytope.hull(points(0, 0, 2, 2)), box(0, 0, 1, 0));
    List<Piece> pieces = Region.of(whisker).pieces();
    assertThat(pieces).hasSize(2);
    assertThat(pieces.get(1).polytope().vertices()).hasSameElementsAs(points(1, 1, 2, 2));
    assertThat(holds(Difference.of(whisker, box(1.5, 1.5, 3, 3)), 1.5, 1.5)).isTrue();
    assertThat(holds(Difference.of(whisker, box(1.5, 1.5, 3, 3)), 1.6, 1.6)).isFalse();
  }

  @Test
  void recognisesConvexUnions() {
    Polytope whole =
        Region.of(Union.of(box(0, 0, 1, 2), box(1, 0, 2, 2))).asPolytope().orElseThrow();
    assertThat(whole.vertices()).hasSameElementsAs(box(0, 0, 2, 2).vertices());
    assertThat(Region.of(Floorplans.prism(points(0, 0, 1, 0, 0, 1), 1)).asPolytope()).isPresent();
    assertThat(Region.of(Floorplans.ell()).asPolytope()).isEmpty();
    assertThat(Region.of(Difference.of(box(0, 0, 3, 3), box(1, 1, 2, 2))).asPolytope()).isEmpty();
  }

  @Test
  void polygonAndMeshAgreeWithTheDifference() {
    Region difference = Region.of(Floorplans.ell());
    Region polygon = Region.of(new Polygon(ELL));
    Region mesh = Region.of(Floorplans.prism(ELL, 1));
    for (int i = 0; i < 49; i++) {
      double x = Math.floorDiv(i, 7) / 2.0 - 0.5;
      double y = i % 7 / 2.0 - 0.5;
      boolean expected = difference.contains(RationalVector.of(x, y));
      assertThat(polygon.contains(RationalVector.of(x, y))).isEqualTo(expected);
      assertThat(mesh.contains(RationalVector.of(x, y, 0.5))).isEqualTo(expected);
    }
  }

  @Test
  void mapsPiecesThroughAnyMatrix() {
    Shape shadow =
        new AffineImage(
            RationalVector.rows(new double[] {1, 1}), RationalVector.of(0), Floorplans.ell());
    assertThat(Region.of(shadow).boundingBox().upper()).isEqualTo(RationalVector.of(3));
    Shape ring =
        new AffineImage(points(1, 0, 0, 1, 1, 1), RationalVector.of(0, 0, 5), Floorplans.shell(2));
    assertThat(holds(ring, 1.5, 0, 6.5)).isTrue();
    assertThat(holds(ring, 0.5, 0, 5.5)).isFalse();
    assertThat(holds(ring, 1.5, 0, 6.6)).isFalse();
  }

  @Test
  void saysWhereAPolygonIsNotSimple() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Polygon(points(0, 0, 2, 2, 2, 0, 0, 2)))
        .withMessageContainingAll("crosses itself at (1, 1)", "corner 1", "corner 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Polygon(points(0, 0, 4, 0, 4, 4, 2, 0, 0, 4)))
        .withMessageContaining("touches itself at (2, 0)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Polygon(points(0, 0, 4, 0, 3, 0, 0, 4)))
        .withMessageContaining("touches itself at (3, 0)");
    assertThat(new Polygon(points(0, 0, 1, 0, 1, 0, 0, 1, 0, 0)).corners()).hasSize(3);
  }

  @Test
  void saysWhereAMeshIsOpen() {
    Mesh closed = Floorplans.prism(ELL, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Mesh(closed.vertices(), closed.faces().subList(0, 7)))
        .withMessageContainingAll("open", "(0, 0, 0) to (0, 2, 0)");
  }

  @Test
  void weldsRepeatedVerticesAndToleratesTurnedFaces() {
    Mesh closed = Floorplans.prism(ELL, 1);
    List<RationalVector> vertices = new ArrayList<>();
    List<List<Integer>> faces = new ArrayList<>();
    for (List<Integer> face : closed.faces()) {
      List<Integer> own = new ArrayList<>();
      for (int v : face) {
        own.add(faces.size() % 2 == 0 ? 0 : own.size(), vertices.size());
        vertices.add(closed.vertices().get(v));
      }
      faces.add(own);
    }
    assertThat(holds(new Mesh(vertices, faces), 0.5, 1.5, 0.5)).isTrue();
    assertThat(holds(new Mesh(vertices, faces), 1.5, 1.5, 0.5)).isFalse();
  }
}
