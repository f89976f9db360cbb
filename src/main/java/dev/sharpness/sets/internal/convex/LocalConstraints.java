package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The constraints of a {@link Lift}, rounded in a frame.
 *
 * @param visible those on x alone, which are read at points without the hidden variables
 * @param all every constraint, read at (x, w)
 * @param hidden those of {@code all} that hold a hidden variable
 */
record LocalConstraints(List<Constraint> visible, List<Constraint> all, List<Constraint> hidden) {
  static LocalConstraints of(Lift lift, Frame frame) {
    int m = lift.dimension();
    int n = lift.variables();
    double[] reach = frame.reach();
    double[] visibleReach = Arrays.copyOf(reach, m);
    Predicate<RationalVector> isVisible = form -> Forms.slice(form, m, n).isZero();
    UnaryOperator<RationalVector> shorten =
        form -> Forms.of(Forms.slice(form, 0, m), Forms.constant(form));
    LocalConstraints result =
        new LocalConstraints(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (HalfSpace row : lift.rows()) {
      RationalVector form = frame.localForm(Forms.of(row));
      result.add(
          new Plane(form, reach),
          isVisible.test(form),
          m == n,
          () -> new Plane(shorten.apply(form), visibleReach));
    }
    for (NormConstraint exact : lift.curved()) {
      NormConstraint local = exact.map(frame::localForm);
      result.add(
          round(local, reach),
          local.forms().stream().allMatch(isVisible),
          m == n,
          () -> round(local.map(shorten), visibleReach));
    }
    return result;
  }

  private void add(Constraint whole, boolean isVisible, boolean plain, Supplier<Constraint> onX) {
    all.add(whole);
    if (isVisible) {
      visible.add(plain ? whole : onX.get());
    } else {
      hidden.add(whole);
    }
  }

  private static Constraint round(NormConstraint local, double[] reach) {
    return local.norm().equals(Norm.EUCLIDEAN)
        ? new Quadric(local, reach)
        : PowerBall.of(local, reach);
  }
}
