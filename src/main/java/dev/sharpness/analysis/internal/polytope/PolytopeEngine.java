package dev.sharpness.analysis.internal.polytope;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.core.ErrorSet;
import dev.sharpness.sets.internal.core.NormBall;
import dev.sharpness.sets.internal.polytope.Block;
import dev.sharpness.sets.internal.polytope.Polyhedron;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Measures a polytope block by block. Shrinking moves each row by itself, so the shrunk set is the
 * product of the shrunk blocks: H is the least of theirs, and Sharp² and diameter² add up. Only a
 * norm's ball is known in the coordinates of each block; with other errors the polytope is one
 * block.
 */
public final class PolytopeEngine implements Engine {
  private static final Rational LAST = Rational.of(LAST_FRACTION);

  private final List<Block> blocks;
  private final List<BlockEngine> engines;
  private final RationalInterval maxShrinkage;

  private final Enclosure leastSlope;

  /** Prepares for a polytope that is a body, and errors that hold the origin. */
  public PolytopeEngine(Polytope polytope, ErrorSet errors) {
    Polyhedron body = Polyhedron.of(polytope);
    blocks = errors instanceof NormBall ? body.finestBlocks() : List.of(Block.whole(body));
    engines = blocks.stream().map(block -> new BlockEngine(block.geometry(), errors)).toList();
    maxShrinkage =
        engines.stream()
            .map(engine -> engine.shrinking().maxShrinkage())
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
  static Enclosure leastSlope(Norm norm, int dimension) {
    return Enclosure.exactly(1).dividedBy(norm.dual().euclideanConstant(dimension));
  }

  @Override
  public Enclosure maxShrinkage() {
    return maxShrinkage.toEnclosure();
  }

  @Override
  public RationalVector center() {
    return Block.join(blocks, engines.stream().map(engine -> engine.shrinking().center()).toList());
  }

  @Override
  public Sharpness at(double delta) {
    Rational asked = Rational.of(delta);
    RationalInterval last = lastDelta();
    return at(delta, new RationalInterval(asked.min(last.lower()), asked.min(last.upper())));
  }

  private Sharpness at(double label, RationalInterval delta) {
    List<Sharpness> parts = eachBlock(engine -> engine.at(delta));
    Enclosure distance = hypotenuse(parts.stream().map(Sharpness::distance).toList());
    Enclosure least = leastSlope.times(Enclosure.of(delta.lower()));
    List<Integer> rows = new ArrayList<>();
    for (int b = 0; b < parts.size(); b++) {
      for (int row : parts.get(b).rows()) {
        rows.add(blocks.get(b).rows()[row]);
      }
    }
    Collections.sort(rows);
    return new Sharpness(
        label,
        distance.max(Enclosure.exactly(least.lower())),
        Block.join(blocks, parts.stream().map(Sharpness::from).toList()),
        Block.join(blocks, parts.stream().map(Sharpness::to).toList()),
        rows);
  }

  private RationalInterval lastDelta() {
    return new RationalInterval(maxShrinkage.lower().times(LAST), maxShrinkage.upper().times(LAST))
        .shortened();
  }

  /** Sharp is convex and starts at 0, so Sharp(Δ)/Δ is largest at the last Δ. */
  @Override
  public Enclosure slope() {
    Enclosure delta = lastDelta().toEnclosure();
    return at(delta.value(), lastDelta()).distance().dividedBy(delta);
  }

  @Override
  public Enclosure diameter() {
    return hypotenuse(eachBlock(BlockEngine::diameter));
  }

  /** Asks the small blocks first, so that a hard one does not starve them. */
  private <T> List<T> eachBlock(Function<BlockEngine, T> question) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, blocks.size()).boxed().toList());
    order.sort(Comparator.comparingInt(b -> blocks.get(b).variables().length));
    SortedMap<Integer, T> answers = new TreeMap<>();
    for (int b : order) {
      double share = answers.size() == order.size() - 1 ? 1 : 0.5;
      answers.put(b, Budget.current().share(share).call(() -> question.apply(engines.get(b))));
    }
    return List.copyOf(answers.values());
  }

  private static Enclosure hypotenuse(List<Enclosure> legs) {
    if (legs.size() == 1) {
      return legs.get(0);
    }
    double error = (legs.size() + 4) * Doubles.EPSILON;
    return new Enclosure(
        length(legs, Enclosure::value),
        length(legs, Enclosure::lower) * (1 - error),
        length(legs, Enclosure::upper) * (1 + error));
  }

  private static double length(List<Enclosure> legs, ToDoubleFunction<Enclosure> end) {
    return Doubles.length(legs.stream().mapToDouble(end).toArray());
  }
}
