package dev.sharpness.cli;

import dev.sharpness.numeric.Rational;
import dev.sharpness.report.Field;
import dev.sharpness.sets.Norm;
import java.util.function.Function;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
final class Converters {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?(/0*[1-9]\\d*)?");

  private Converters() {}

  /** A decimal or a fraction that is not negative, exactly. */
  static final class Exact implements ITypeConverter<Rational> {
    @Override
    public Rational convert(String text) {
      if (!NUMBER.matcher(text.strip()).matches()) {
        throw new TypeConversionException(
            "expected a number such as 0.25 or 1/3, found '" + text + "'");
      }
      Rational number = Rational.parse(text);
      if (number.signum() < 0) {
        throw new TypeConversionException("expected 0 or more, found " + text);
      }
      double size = number.toDouble();
      if (number.signum() > 0 && (size < Double.MIN_NORMAL || Double.isInfinite(size))) {
        throw new TypeConversionException(text + " is out of range");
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

  /** A p-norm. */
  static final class PNorm implements ITypeConverter<Norm> {
    @Override
    public Norm convert(String text) {
      return parse(text, Norm::parse);
    }
  }

  /** A field of an analysis. */
  static final class FieldName implements ITypeConverter<Field> {
    @Override
    public Field convert(String text) {
      return parse(text, Field::parse);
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
