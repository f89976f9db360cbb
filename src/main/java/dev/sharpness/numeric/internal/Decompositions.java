package dev.sharpness.numeric.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;

/** The door to ojAlgo's decompositions. Their results are estimates, without error bounds. */
public final class Decompositions {
  static {
    // Otherwise ojAlgo prints a notice about unknown hardware to standard output.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
  }

  /**
   * A symmetric matrix as Σ values[i]·vectors[i]·vectors[i]ᵀ.
   *
   * @param values the eigenvalues, in descending order
   * @param vectors the unit eigenvectors, one a row
   */
  public record Eigen(double[] values, double[][] vectors) {}

  private Decompositions() {}

  /** Returns the eigenvalues and eigenvectors of a symmetric matrix. */
  public static Eigen symmetric(double[][] matrix) {
    R064Store store = R064Store.FACTORY.copy(RawStore.wrap(matrix));
    Eigenvalue<Double> eigen = Eigenvalue.R064.make(store, true);
    eigen.decompose(store);
    double[][] diagonal = eigen.getD().toRawCopy2D();
    double[][] vectors = eigen.getV().transpose().toRawCopy2D();
    List<Integer> order =
        IntStream.range(0, matrix.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -diagonal[i][i]))
            .toList();
    return new Eigen(
        order.stream().mapToDouble(i -> diagonal[i][i]).toArray(),
        order.stream().map(i -> vectors[i]).toArray(double[][]::new));
  }
}
