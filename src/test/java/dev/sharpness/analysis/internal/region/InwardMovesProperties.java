package dev.sharpness.analysis.internal.region;

import static dev.sharpness.sets.internal.region.Floorplans.points;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Mesh;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.depth.LocalRegion;
import dev.sharpness.sets.internal.region.Floorplans;
import dev.sharpness.sets.internal.region.Region;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class InwardMovesProperties {
  private static final Mesh ELL = Floorplans.prism(points(0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2), 2);

  /** Returns the bound with its Δ in the mesh's own units. */
  private static Optional<InwardMoves.Bound> bound(Mesh mesh, Norm norm, double last) {
    Region region = Region.of(mesh);
    LocalRegion domain = LocalRegion.of(region, norm);
    double unit = domain.frame().unit().toDouble();
    return InwardMoves.of(domain, region.surface(), last / unit, 1.8)
        .map(local -> new InwardMoves.Bound(local.delta() * unit, local.ratio()));
  }

  private static Mesh turnedInwards(Mesh mesh) {
    List<List<Integer>> faces = new ArrayList<>();
    for (List<Integer> face : mesh.faces()) {
      List<Integer> reversed = new ArrayList<>(face);
      Collections.reverse(reversed.subList(1, reversed.size()));
      faces.add(reversed);
    }
    return new Mesh(mesh.vertices(), faces);
  }

  /** The search at one Δ works with the convex pieces, and knows nothing of the triangles. */
  @Property(seed = "1", tries = 4)
  void noPointLosesMore(@ForAll long seed) {
    Random random = new Random(seed);
    List<RationalVector> fan = new ArrayList<>(points(0, 0));
    for (int i = 0; i < 5; i++) {
      double radius = 20 + 20 * (i % 2) + random.nextInt(10);
      fan.addAll(
          points(Math.rint(radius * Math.cos(i / 2.0)), Math.rint(radius * Math.sin(i / 2.0))));
    }
    Mesh prism = Floorplans.prism(fan, 30);
    Mesh mesh = random.nextBoolean() ? prism : turnedInwards(prism);
    Norm norm = random.nextBoolean() ? Norm.EUCLIDEAN : Norm.INFINITY;

    InwardMoves.Bound found = bound(mesh, norm, 5).orElseThrow();
    double loss = RegionEngines.of(mesh, norm).at(found.delta()).distance().lower();
    assertThat(found.ratio() * found.delta()).isBetween(loss, 3 * loss);
  }

  @Example
  void sliversFromRoundedCoordinatesDoNotMatter() {
    Random random = new Random(1);
    List<RationalVector> shaken = new ArrayList<>();
    for (RationalVector vertex : ELL.vertices()) {
      shaken.add(
          vertex.plus(RationalVector.generate(3, i -> Rational.parse(random.nextInt(9) + "e-20"))));
    }
    assertThat(bound(new Mesh(shaken, ELL.faces()), Norm.EUCLIDEAN, 0.5).orElseThrow().ratio())
        .isBetween(Math.sqrt(3), 1.8);
  }

  @Example
  void aThinWallLimitsTheShrinkage() {
    Mesh plate = Floorplans.prism(points(0, 0, 2, 0, 2, 2, 0, 2), 0.2);
    assertThat(bound(plate, Norm.INFINITY, 1).orElseThrow().delta()).isLessThanOrEqualTo(0.1);
  }

  @Example
  void shellsThatAreTurnedDifferentWaysGiveNoBound() {
    int n = ELL.vertices().size();
    Stream<RationalVector> apart = ELL.vertices().stream().map(RationalVector.of(5, 0, 0)::plus);
    Stream<List<Integer>> inwards =
        turnedInwards(ELL).faces().stream().map(face -> face.stream().map(v -> v + n).toList());
    Mesh both =
        new Mesh(
            Stream.concat(ELL.vertices().stream(), apart).toList(),
            Stream.concat(ELL.faces().stream(), inwards).toList());
    assertThat(bound(both, Norm.EUCLIDEAN, 0.5)).isEmpty();
  }
}
