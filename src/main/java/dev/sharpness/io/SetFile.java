package dev.sharpness.io;

import dev.sharpness.analysis.Objective;
import dev.sharpness.sets.Shape;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A set with what a file says beside it. It is immutable. */
public final class SetFile {
  private final Shape shape;
  private final List<String> variables;
  private final String description;
  private final List<String> warnings;
  private final @Nullable Objective objective;

  private SetFile(
      Shape shape,
      List<String> variables,
      String description,
      List<String> warnings,
      @Nullable Objective objective) {
    this.objective = objective;
    this.shape = shape;
    this.variables = List.copyOf(variables);
    this.description = description;
    this.warnings = List.copyOf(warnings);
  }

  /** Returns a set whose coordinates have no names. */
  public static SetFile of(Shape shape) {
    return of(shape, List.of());
  }

  /**
   * Returns a set with the names of its coordinates.
   *
   * @throws IllegalArgumentException unless there is one name for each coordinate, or none at all
   */
  public static SetFile of(Shape shape, List<String> variables) {
    if (!variables.isEmpty() && variables.size() != shape.dimension()) {
      throw new IllegalArgumentException(
          "expected " + shape.dimension() + " names of variables, found " + variables.size());
    }
    return new SetFile(shape, variables, "", List.of(), null);
  }

  /** Returns this set with a phrase on how it was read. */
  public SetFile withDescription(String description) {
    return new SetFile(shape, variables, description, warnings, objective);
  }

  /** Returns this set with these warnings in place of its own. */
  public SetFile withWarnings(List<String> warnings) {
    return new SetFile(shape, variables, description, warnings, objective);
  }

  /** Returns this set with the objective of its model. No format writes that. */
  public SetFile withObjective(Objective objective) {
    return new SetFile(shape, variables, description, warnings, objective);
  }

  /** Returns the objective of an MPS or LP model, unless it is constant. */
  public Optional<Objective> objective() {
    return Optional.ofNullable(objective);
  }

  /** Returns the set. The names of a polytope's constraints are on its rows. */
  public Shape shape() {
    return shape;
  }

  /** Returns the names of the coordinates, or none if the file gives none. */
  public List<String> variables() {
    return variables;
  }

  /** Returns how the file was read, such as "JSON: 4 inequalities in 2 variables". */
  public String description() {
    return description;
  }

  /** Returns what was skipped or assumed on the way, each with its place. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return "SetFile[" + shape + "]";
  }
}
