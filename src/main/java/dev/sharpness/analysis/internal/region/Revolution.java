package dev.sharpness.analysis.internal.region;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.region.MeridianSection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Measures a solid of revolution by its {@link MeridianSection}, in the Euclidean norm. */
public final class Revolution implements Engine {
  private final MeridianSection meridian;
  private final Engine section;

  private Revolution(MeridianSection meridian, Function<Shape, Engine> engines) {
    this.meridian = meridian;
    section = engines.apply(meridian.shape());
  }

  /**
   * Returns the engine for a body, if its description is invariant under rotations of two
   * coordinates or more.
   */
  public static Optional<Engine> of(Shape shape, Function<Shape, Engine> engines) {
    return MeridianSection.of(shape).map(meridian -> new Revolution(meridian, engines));
  }

  @Override
  public Enclosure maxShrinkage() {
    return section.maxShrinkage();
  }

  @Override
  public RationalVector center() {
    return meridian.inSpace(section.center());
  }

  @Override
  public Sharpness at(double delta) {
    Sharpness found = section.at(delta);
    return new Sharpness(
        delta,
        found.distance(),
        meridian.inSpace(found.from()),
        meridian.inSpace(found.to()),
        List.of());
  }

  @Override
  public Enclosure slope() {
    return section.slope();
  }
}
