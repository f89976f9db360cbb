package dev.sharpness.sets.internal.polytope;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.core.ErrorSet;
import dev.sharpness.sets.internal.core.NormBall;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Measures a polytope block by block. Shrinking moves each row by itself, so the shrunk set is the
 * product of the shrunk blocks: H is the least of theirs, and their Sharp² add up. If the errors
 * leave a block alone, that has no H, and the polytope is taken whole.
 */
public final class PolytopeSharpness {
  /**
   * At Δ = H the shrunk set is flat, and jumps with the last digit of the data. So every Δ above
   * this fraction of H is evaluated at this fraction.
   */
  public static final double LAST_FRACTION = 1 - 1e-9;

  private static final Rational LAST = Rational.of(LAST_FRACTION);

  private final List<Block> blocks;
  private final List<BlockSharpness> factors;
  private final RationalInterval maxShrinkage;

  private final Enclosure leastSlope;

  /** Prepares for a polytope that is a body, and errors that hold the origin. */
  public PolytopeSharpness(Polytope polytope, ErrorSet errors) {
    Polyhedron body = Polyhedron.of(polytope);
    int m = body.dimension();
    List<Block> finest = body.finestBlocks();
    blocks =
        finest.stream().allMatch(block -> block.isMovedBy(errors, m))
            ? finest
            : List.of(Block.whole(body));
    factors =
        blocks.stream()
            .map(block -> new BlockSharpness(block.geometry(), block.shadow(errors, m)))
            .toList();
    maxShrinkage =
        factors.stream()
            .map(factor -> factor.shrunk().maxShrinkage())
            .reduce(
                (a, b) -> new RationalInterval(a.lower().min(b.lower()), a.upper().min(b.upper())))
            .orElseThrow();
    double size = maxShrinkage.lower().toDouble();
    if (size < Doubles.UNDERFLOW || Double.isInfinite(size)) {
      throw new IllegalArgumentException(
          "the set is out of range: its maximum shrinkage is "
              + Numerals.of(maxShrinkage.lower())
              + "; change its units");
    }
    leastSlope =
        errors instanceof NormBall ball
            ? leastSlope(ball.norm(), polytope.dimension())
            : Enclosure.exactly(0);
  }

  /** No set loses less per Δ than the shortest Euclidean length of a unit vector of the norm. */
  public static Enclosure leastSlope(Norm norm, int dimension) {
    return Enclosure.exactly(1).dividedBy(norm.dual().euclideanConstant(dimension));
  }

  /** Returns H. */
  public Enclosure maxShrinkage() {
    return maxShrinkage.toEnclosure();
  }

  /** Returns the centre of a ball inside whose radius is the lower end of H. */
  public RationalVector center() {
    return Block.join(blocks, factors.stream().map(factor -> factor.shrunk().center()).toList());
  }

  /** Lists the vertices of each block for which the budget allows it; the others do without. */
  public void chooseMethods() {
    Block.each(blocks, b -> factors.get(b).method());
  }

  /** Returns Sharp(min(Δ, H·{@link #LAST_FRACTION})) for a positive Δ. */
  public VertexLoss at(Rational asked) {
    RationalInterval last = lastDelta();
    return at(new RationalInterval(asked.min(last.lower()), asked.min(last.upper())));
  }

  private VertexLoss at(RationalInterval delta) {
    List<VertexLoss> parts = Block.each(blocks, b -> factors.get(b).at(delta));
    Enclosure distance = Block.hypotenuse(parts.stream().map(VertexLoss::distance).toList());
    Enclosure least = leastSlope.times(Enclosure.of(delta.lower()));
    List<Integer> rows = new ArrayList<>();
    for (int b = 0; b < parts.size(); b++) {
      for (int row : parts.get(b).rows()) {
        rows.add(blocks.get(b).rows()[row]);
      }
    }
    Collections.sort(rows);
    return new VertexLoss(
        distance.max(Enclosure.exactly(least.lower())),
        Block.join(blocks, parts.stream().map(VertexLoss::from).toList()),
        Block.join(blocks, parts.stream().map(VertexLoss::to).toList()),
        rows);
  }

  private RationalInterval lastDelta() {
    return new RationalInterval(maxShrinkage.lower().times(LAST), maxShrinkage.upper().times(LAST))
        .shortened();
  }

  /** Sharp is convex and starts at 0, so Sharp(Δ)/Δ is largest at the last Δ. */
  public Enclosure slope() {
    Enclosure delta = lastDelta().toEnclosure();
    return at(lastDelta()).distance().dividedBy(delta);
  }
}
