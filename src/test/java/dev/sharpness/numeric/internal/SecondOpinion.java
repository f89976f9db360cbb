package dev.sharpness.numeric.internal;

import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.ExpressionsBasedModel;

/** ojAlgo, for tests to compare with. */
public final class SecondOpinion {
  static {
    System.setProperty("shut.up.ojAlgo", "true");
  }

  private SecondOpinion() {}

  /** Returns the singular values, in descending order. */
  public static double[] singularValues(double[][] matrix) {
    RawStore store = RawStore.wrap(matrix);
    SingularValue<Double> svd = SingularValue.R064.make(store);
    svd.decompose(store);
    return svd.getSingularValues().toRawCopy1D();
  }

  static ExpressionsBasedModel emptyModel() {
    return new ExpressionsBasedModel();
  }
}
