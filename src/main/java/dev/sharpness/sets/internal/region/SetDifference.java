package dev.sharpness.sets.internal.region;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.core.IntegerRows;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The closure of what is left of some pieces once others are taken out, exactly.
 *
 * <p>P minus {a₁·x ≤ b₁, …} is the union over j of the parts of P that satisfy the rows before j
 * and violate row j; curved sets go the same way. As holes are closed, taking them out one by one
 * with a closure after each gives the same set. Each fragment carries only the holes that still
 * meet it.
 */
public final class SetDifference {
  private record Task(Piece piece, List<Piece> holes) {}

  private SetDifference() {}

  public static List<Piece> of(List<Piece> pieces, List<Piece> holes) {
    List<Piece> left = new ArrayList<>();
    Deque<Task> tasks = new ArrayDeque<>();
    pieces.forEach(piece -> tasks.add(new Task(piece, holes)));
    while (!tasks.isEmpty()) {
      Budget.current().check();
      Task task = tasks.pop();
      List<Piece> others = new ArrayList<>(task.holes);
      others.removeIf(hole -> !overlaps(hole, task.piece));
      if (others.isEmpty()) {
        left.add(task.piece);
        Budget.checkMemory(Region.PIECE_BYTES * left.size());
      } else {
        // Holes often come in order along a line, which the middle one halves.
        Piece hole = others.remove(others.size() / 2);
        fragments(task.piece, hole).forEach(part -> tasks.push(new Task(part, others)));
      }
    }
    return left;
  }

  private static boolean overlaps(Piece hole, Piece piece) {
    return piece.meet(hole).filter(both -> both.isSolid() || !piece.isSolid()).isPresent();
  }

  private static List<Piece> fragments(Piece piece, Piece hole) {
    List<Piece> parts = new ArrayList<>();
    Piece rest = piece;
    for (IntegerVector row : hole.rows()) {
      if (rest.violates(row)) {
        parts.add(rest.cutBy(IntegerRows.opposite(row)));
        rest = rest.cutBy(row);
      }
    }
    for (Shape curved : hole.inside()) {
      rest.without(curved).ifPresent(parts::add);
    }
    for (Shape curved : hole.outside()) {
      rest.within(curved).ifPresent(parts::add);
    }
    return parts;
  }
}
