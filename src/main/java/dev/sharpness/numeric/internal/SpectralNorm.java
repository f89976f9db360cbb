package dev.sharpness.numeric.internal;

/**
 * Encloses the largest singular value of a square matrix M, and tightens the enclosure on demand.
 *
 * <p>For G = MᵀM, the largest eigenvalue lies between ‖G‖²_F / trace G and ‖G‖_F. Squaring G
 * squares its eigenvalues, so each squaring takes the square root of the ratio of the two bounds. A
 * search can thus stop as soon as a matrix is out of the running, which an SVD cannot.
 */
public final class SpectralNorm {
  private final int m;
  private double[][] power;
  private double[][] spare;

  /** The singular value is {@code factor} times the {@code root}-th power of power's eigenvalue. */
  private double factor;

  private double root;
  private double lower;
  private double upper;

  /** Prepares for matrices of this size. It reuses its arrays, so each thread needs its own. */
  public SpectralNorm(int size) {
    m = size;
    power = new double[m][m];
    spare = new double[m][m];
  }

  /** Starts on a matrix that is not zero; its entries may be off by a few roundings. */
  public void load(double[][] matrix) {
    factor = 0;
    for (double[] row : matrix) {
      factor = Math.max(factor, Doubles.maxAbs(row));
    }
    for (int i = 0; i < m; i++) {
      for (int k = 0; k < m; k++) {
        power[i][k] = matrix[i][k] / factor;
      }
    }
    root = 1;
    tighten();
  }

  /** Narrows the enclosure. */
  public void tighten() {
    double trace = 0;
    double squares = 0;
    for (int i = 0; i < m; i++) {
      for (int k = 0; k <= i; k++) {
        double entry = Doubles.dot(power[i], power[k]);
        spare[i][k] = entry;
        spare[k][i] = entry;
        squares += (k == i ? 1 : 2) * entry * entry;
      }
      trace += spare[i][i];
    }
    double size = Math.sqrt(squares);
    for (double[] row : spare) {
      for (int k = 0; k < m; k++) {
        row[k] /= size;
      }
    }
    double[][] squared = spare;
    spare = power;
    power = squared;
    root /= 2;
    factor *= Math.pow(size, root);
    double rounding = (4.0 * m * m + 200) * Doubles.EPSILON;
    upper = factor * (1 + rounding);
    lower = factor * Math.pow(size / trace, root) * (1 - rounding);
  }

  /** Returns a lower bound on the largest singular value. */
  public double lower() {
    return lower;
  }

  /** Returns an upper bound on the largest singular value. */
  public double upper() {
    return upper;
  }
}
