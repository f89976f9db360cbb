package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.core.AffineForms;
import dev.sharpness.sets.internal.core.Frame;
import dev.sharpness.sets.internal.oracle.ConvexConstraint;
import dev.sharpness.sets.internal.oracle.LinearConstraint;
import dev.sharpness.sets.internal.oracle.NormConstraint;
import dev.sharpness.sets.internal.oracle.PNormConstraint;
import dev.sharpness.sets.internal.oracle.QuadraticConstraint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The constraints of a {@link ExtendedFormulation}, rounded in a frame.
 *
 * @param visible those on x alone, which are read at points without the hidden variables
 * @param all every constraint, read at (x, w)
 * @param hidden those of {@code all} that hold a hidden variable
 */
record LocalConstraints(
    List<ConvexConstraint> visible, List<ConvexConstraint> all, List<ConvexConstraint> hidden) {
  static LocalConstraints of(ExtendedFormulation formulation, Frame frame) {
    int m = formulation.dimension();
    int n = formulation.variables();
    double[] reach = formulation.reach(frame);
    double[] visibleReach = Arrays.copyOf(reach, m);
    Predicate<RationalVector> isVisible = form -> AffineForms.slice(form, m, n).isZero();
    UnaryOperator<RationalVector> shorten =
        form -> AffineForms.of(AffineForms.slice(form, 0, m), AffineForms.constant(form));
    LocalConstraints result =
        new LocalConstraints(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (HalfSpace row : formulation.rows()) {
      RationalVector form = frame.localForm(AffineForms.of(row));
      result.add(
          new LinearConstraint(form, reach),
          isVisible.test(form),
          m == n,
          () -> new LinearConstraint(shorten.apply(form), visibleReach));
    }
    for (NormConstraint exact : formulation.curved()) {
      NormConstraint local = exact.map(frame::localForm);
      result.add(
          round(local, reach),
          local.forms().stream().allMatch(isVisible),
          m == n,
          () -> round(local.map(shorten), visibleReach));
    }
    return result;
  }

  private void add(
      ConvexConstraint whole, boolean isVisible, boolean plain, Supplier<ConvexConstraint> onX) {
    all.add(whole);
    if (isVisible) {
      visible.add(plain ? whole : onX.get());
    } else {
      hidden.add(whole);
    }
  }

  private static ConvexConstraint round(NormConstraint local, double[] reach) {
    return local.norm().equals(Norm.EUCLIDEAN)
        ? new QuadraticConstraint(local, reach)
        : PNormConstraint.of(local, reach);
  }
}
