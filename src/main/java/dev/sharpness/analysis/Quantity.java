package dev.sharpness.analysis;

/** What an {@link AnalysisPlan} can ask for. Later releases may add to the list. */
public enum Quantity {
  /** A polytope's number of facets. */
  FACETS("facets"),

  /** A polytope's number of vertices. */
  VERTICES("vertices"),

  /** H, with the centre of a largest ball. */
  MAX_SHRINKAGE("maxShrinkage"),

  /** The Euclidean diameter. */
  DIAMETER("diameter"),

  /** The smallest c with Sharp(Δ) ≤ cΔ. */
  SLOPE("slope"),

  /** Sharp(Δ) at the plan's Δs and along its curve. */
  SHARPNESS("sharpness"),

  /** The largest Δ whose sharpness is within the plan's loss. */
  MAX_DELTA("maxDelta"),

  /** A polytope's K, with its rows as given. */
  K("K"),

  /** A polytope's K, with rows of length 1. */
  UNIT_K("unitK"),

  /** √m·C·K, the paper's bound on a polytope's slope. */
  PAPER_SLOPE("paperSlope"),

  /** Γ, with the bound on the slope that it gives. */
  GAMMA("gamma"),

  /** Whether the set is polytope-sharp. */
  POLYTOPE_SHARP("polytopeSharp"),

  /** Whether the sharpness is linear. */
  LINEAR("linear"),

  /** The cover by polytopes, with their largest K and smallest H. */
  COVER("cover"),

  /** The point that makes a verdict no. */
  WITNESS("witness"),

  /** What a unit of Δ costs in the objective of {@link AnalysisPlan#pricing}. */
  PRICE("price"),

  /** The loss in that objective, at the plan's Δs and along its curve. */
  PRICE_CURVE("priceCurve"),

  /** The volume; under relative errors, that within the affine hull. */
  VOLUME("volume"),

  /** The share of the volume that is left at the plan's Δs and along its curve. */
  VOLUME_CURVE("volumeCurve");

  private final String key;

  Quantity(String key) {
    this.key = key;
  }

  /** Returns the name in warnings, in JSON and on the command line. */
  @Override
  public String toString() {
    return key;
  }
}
