package dev.sharpness.cli;

import dev.sharpness.io.internal.NumberText;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.regret.LearnerKind;
import dev.sharpness.sets.Norm;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
final class Converters {
  private Converters() {}

  /** A decimal or a fraction that is not negative, exactly. */
  static final class Exact implements ITypeConverter<Rational> {
    @Override
    public Rational convert(String text) {
      Rational number = parse(text, NumberText::parse);
      if (number.signum() < 0) {
        throw new TypeConversionException("expected 0 or more, found " + text);
      }
      return number;
    }
  }

  /** The same as a double. */
  static final class NotNegative implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return new Exact().convert(text).toDouble();
    }
  }

  /** The same, and not zero. */
  static final class Positive implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      double number = new NotNegative().convert(text);
      if (number == 0) {
        throw new TypeConversionException("expected more than 0, found " + text);
      }
      return number;
    }
  }

  /** Decimals or fractions of any sign between commas, exactly. */
  static final class Coefficients implements ITypeConverter<RationalVector> {
    @Override
    public RationalVector convert(String text) {
      return RationalVector.of(
          Stream.of(text.split(",", -1)).map(c -> parse(c.strip(), NumberText::parse)).toList());
    }
  }

  /** A p-norm. */
  static final class PNorm implements ITypeConverter<Norm> {
    @Override
    public Norm convert(String text) {
      return parse(text, Norm::parse);
    }
  }

  /** A learner, by the name that problem files use. */
  static final class LearnerName implements ITypeConverter<LearnerKind> {
    @Override
    public LearnerKind convert(String text) {
      for (LearnerKind kind : LearnerKind.values()) {
        if (kind.key().equalsIgnoreCase(text.strip())) {
          return kind;
        }
      }
      throw new TypeConversionException("expected paper or certified, found " + text);
    }
  }

  private static <T> T parse(String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException wrong) {
      throw new TypeConversionException(wrong.getMessage());
    }
  }
}
