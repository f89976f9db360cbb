package dev.sharpness.sets.internal.core;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Integers;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A rational matrix as integer columns over one denominator, so that a product needs few gcds. */
public record ColumnMatrix(List<BigInteger[]> columns, BigInteger denominator) {
  /** Returns the matrix with these columns. */
  public static ColumnMatrix of(List<RationalVector> columns) {
    Map<BigInteger, BigInteger> factors = new HashMap<>();
    columns.forEach(c -> c.toList().forEach(x -> factors.put(x.denominator(), BigInteger.ONE)));
    BigInteger common = factors.keySet().stream().reduce(BigInteger.ONE, Integers::lcm);
    factors.replaceAll((own, one) -> common.divide(own));
    List<BigInteger[]> whole = new ArrayList<>();
    for (RationalVector column : columns) {
      whole.add(
          column.toList().stream()
              .map(x -> x.numerator().multiply(factors.get(x.denominator())))
              .toArray(BigInteger[]::new));
    }
    return new ColumnMatrix(whole, common);
  }

  /** Returns the matrix in lowest terms. */
  public static ColumnMatrix reduced(List<BigInteger[]> columns, BigInteger denominator) {
    BigInteger common = columns.stream().flatMap(Arrays::stream).reduce(denominator, Integers::gcd);
    return new ColumnMatrix(
        columns.stream()
            .map(c -> Arrays.stream(c).map(n -> n.divide(common)).toArray(BigInteger[]::new))
            .toList(),
        denominator.divide(common));
  }

  public int width() {
    return columns.size();
  }

  public int height() {
    return columns.get(0).length;
  }

  public Rational get(int row, int column) {
    return Rational.of(columns.get(column)[row], denominator);
  }

  public RationalVector row(int index) {
    return RationalVector.generate(width(), column -> get(index, column));
  }

  /** Returns M·x. */
  public RationalVector apply(RationalVector x) {
    IntegerVector weights = IntegerVector.point(x);
    return IntegerVector.of(combine(weights.head()), denominator.multiply(weights.last()))
        .toPoint();
  }

  /** Returns Mᵀ·a: the linear form a·Mx as a form in x. */
  public RationalVector pullBack(RationalVector a) {
    IntegerVector form = IntegerVector.point(a);
    return IntegerVector.of(products(form.head()), denominator.multiply(form.last())).toPoint();
  }

  public ColumnMatrix times(ColumnMatrix right) {
    return new ColumnMatrix(
        right.columns.stream().map(this::combine).toList(),
        denominator.multiply(right.denominator));
  }

  /** Returns MᵀM. */
  public ColumnMatrix gram() {
    List<BigInteger[]> products = new ArrayList<>();
    for (BigInteger[] column : columns) {
      Budget.current().check();
      products.add(products(column));
    }
    return new ColumnMatrix(products, denominator.pow(2));
  }

  /** Returns Mᵀ·vector, times the denominator. */
  public BigInteger[] products(BigInteger[] vector) {
    BigInteger[] products = new BigInteger[width()];
    Arrays.setAll(products, j -> Integers.dot(columns.get(j), vector));
    return products;
  }

  private BigInteger[] combine(BigInteger[] weights) {
    BigInteger[] sum = new BigInteger[height()];
    Arrays.fill(sum, BigInteger.ZERO);
    for (int j = 0; j < weights.length; j++) {
      for (int i = 0; i < sum.length && weights[j].signum() != 0; i++) {
        sum[i] = sum[i].add(weights[j].multiply(columns.get(j)[i]));
      }
    }
    return sum;
  }
}
