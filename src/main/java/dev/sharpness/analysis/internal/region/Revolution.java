package dev.sharpness.analysis.internal.region;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.internal.region.MeridianSection;
import java.util.List;

/** Measures a solid of revolution by its {@link MeridianSection}, in the Euclidean norm. */
public record Revolution(MeridianSection meridian, Engine section) implements Engine {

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
