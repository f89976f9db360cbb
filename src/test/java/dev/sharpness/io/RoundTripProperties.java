package dev.sharpness.io;

import static dev.sharpness.io.Samples.read;
import static dev.sharpness.io.Samples.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.sharpness.io.internal.NumberText;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polygon;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import dev.sharpness.sets.Zonotope;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What is written reads back exactly, with its format told from its content alone. */
class RoundTripProperties {
  private static final List<String> NAMES =
      List.of(
          "p",
          "Débit",
          "流量",
          "a b",
          "a,b",
          "a;b",
          "say \"so\"",
          "=1+1",
          "-x",
          "@home",
          "'q",
          "#1",
          "% used",
          "12",
          "1,5",
          "1e5",
          "b",
          "max",
          "min",
          "name",
          "note",
          "sign",
          "<=",
          "le",
          "NaN",
          "na",
          "no",
          "A: b",
          "a\\b",
          "begin",
          "end",
          "x < y",
          "[x]",
          "{y}",
          "a|1|2",
          "n 1 2 3",
          "---");

  private static final List<String> PARTS =
      List.of(
          ("id~no~L~G~E~A~b~x~MW~h~min~max~type~sign~unit~Unnamed: 0~MARCH~array(~0~1~2"
                  + "~-~->~>~=~ ~ # ~#~%~(~)~[~]~,~;~\"~'~.~/~:~|~_")
              .split("~"));

  private static Rational number(Random random) {
    return switch (random.nextInt(7)) {
      case 0 -> Rational.of(random.nextGaussian());
      case 1 -> Rational.of(random.nextInt(), 1 + random.nextInt(1000));
      case 2 ->
          Rational.of(
              new BigDecimal(
                  new BigInteger(1 + random.nextInt(120), random), random.nextInt(200) - 100));
      case 3 -> Rational.of(random.nextInt(9000), 1000);
      case 4 -> Rational.ofBinary(random.nextDouble());
      default -> Rational.of(random.nextInt(5) - 2);
    };
  }

  private static List<RationalVector> vectors(Random random, int count, int dimension) {
    return Stream.generate(() -> RationalVector.generate(dimension, i -> number(random)))
        .limit(count)
        .toList();
  }

  private static List<String> someNames(Random random, int count) {
    List<String> names = new ArrayList<>(NAMES);
    Collections.shuffle(names, random);
    return names.subList(0, count);
  }

  private static Polytope inequalities(Random random, int dimension) {
    boolean named = random.nextBoolean();
    List<HalfSpace> rows = new ArrayList<>();
    for (RationalVector normal : vectors(random, 1 + random.nextInt(5), dimension)) {
      String name = named && random.nextInt(4) > 0 ? someNames(random, 1).get(0) : "";
      rows.add(new HalfSpace(normal, number(random), name));
    }
    return Polytope.of(rows);
  }

  private static Shape shape(Random random, int m, int depth) {
    RationalVector center = vectors(random, 1, m).get(0);
    return switch (random.nextInt(depth == 0 ? 5 : 9)) {
      case 0 -> inequalities(random, m);
      case 1 -> Polytope.hull(vectors(random, 3, m));
      case 2 ->
          new Ball(
              center,
              number(random).abs(),
              Norm.parse(List.of("1", "2", "inf", "2.5", "4/3").get(random.nextInt(5))));
      case 3 -> new Zonotope(center, vectors(random, 2, m));
      case 4 ->
          new Ellipsoid(
              center,
              IntStream.range(0, m)
                  .mapToObj(i -> RationalVector.unit(m, i).times(Rational.of(i + 1, 7)))
                  .toList());
      case 5 ->
          new AffineImage(
              vectors(random, m, 2),
              center,
              random.nextBoolean() ? shape(random, 2, depth - 1) : triangle(random));
      case 6 -> Union.of(shape(random, m, depth - 1), shape(random, m, depth - 1));
      case 7 -> Intersection.of(shape(random, m, depth - 1), shape(random, m, depth - 1));
      default -> Difference.of(shape(random, m, depth - 1), shape(random, m, depth - 1));
    };
  }

  private static Polygon triangle(Random random) {
    RationalVector x = vectors(random, 1, 2).get(0);
    return new Polygon(
        List.of(x, x.plus(RationalVector.unit(2, 0)), x.plus(RationalVector.unit(2, 1))));
  }

  /** Returns a value that is equal just for equal descriptions, which a polytope itself is not. */
  private static Object content(Shape shape) {
    if (shape instanceof Polytope polytope) {
      return polytope.isHull() ? polytope.givenPoints() : polytope.rows();
    } else if (shape instanceof AffineImage image) {
      return List.of(image.matrix(), image.offset(), content(image.source()));
    } else if (shape instanceof Union union) {
      return List.of("union", contents(union.parts()));
    } else if (shape instanceof Intersection intersection) {
      return List.of("intersection", contents(intersection.parts()));
    } else if (shape instanceof Difference difference) {
      return List.of(content(difference.from()), contents(difference.removed()));
    }
    return shape;
  }

  private static List<Object> contents(List<Shape> shapes) {
    return shapes.stream().map(RoundTripProperties::content).toList();
  }

  private static void assertRoundTrip(
      Shape shape, Random random, ReadOptions options, Format... formats) {
    SetFile set =
        SetFile.of(shape, someNames(random, random.nextBoolean() ? shape.dimension() : 0));
    for (Format format : formats) {
      SetFile again = read(write(set, format), options);
      assertThat(content(again.shape())).as("%s", format).isEqualTo(content(shape));
      if (!set.variables().isEmpty()) {
        assertThat(again.variables()).as("%s", format).isEqualTo(set.variables());
      }
    }
  }

  @Property(seed = "501", tries = 100)
  void nestedSets(@ForAll long seed) {
    Random random = new Random(seed);
    assertRoundTrip(
        shape(random, 1 + random.nextInt(3), 3),
        random,
        ReadOptions.defaults(),
        Format.JSON,
        Format.YAML);
  }

  @Property(seed = "502", tries = 80)
  void inequalitiesInEveryFormat(@ForAll long seed) {
    Random random = new Random(seed);
    assertRoundTrip(
        inequalities(random, 1 + random.nextInt(4)),
        random,
        ReadOptions.defaults(),
        Format.JSON,
        Format.YAML,
        Format.CSV,
        Format.TSV,
        Format.INE,
        Format.MAT,
        Format.NPZ);
  }

  @Property(seed = "503", tries = 80)
  void pointsInEveryFormat(@ForAll long seed) {
    Random random = new Random(seed);
    Polytope hull = Polytope.hull(vectors(random, 1 + random.nextInt(5), 1 + random.nextInt(4)));
    assertRoundTrip(
        hull,
        random,
        ReadOptions.defaults(),
        Format.JSON,
        Format.YAML,
        Format.EXT,
        Format.MAT,
        Format.NPZ);
    assertRoundTrip(
        hull,
        random,
        Samples.as(Format.CSV).withRows(ReadOptions.Rows.VERTICES),
        Format.CSV,
        Format.TSV);
  }

  @Property(seed = "506", tries = 300)
  void oddNamesInTables(@ForAll long seed) {
    Random random = new Random(seed);
    Supplier<String> name =
        () ->
            Stream.generate(() -> PARTS.get(random.nextInt(PARTS.size())))
                .limit(1 + random.nextInt(1 + random.nextInt(4)))
                .collect(Collectors.joining())
                .strip();
    int dimension = 1 + random.nextInt(3);
    List<String> variables =
        Stream.generate(name).filter(n -> !n.isEmpty()).distinct().limit(dimension).toList();
    List<RationalVector> vectors =
        Stream.generate(
                () -> RationalVector.generate(dimension, i -> Rational.of(random.nextInt(4))))
            .limit(1 + random.nextInt(4))
            .toList();
    boolean hull = random.nextBoolean();
    boolean named = random.nextBoolean();
    Polytope polytope =
        hull
            ? Polytope.hull(vectors)
            : Polytope.of(
                vectors.stream()
                    .map(a -> new HalfSpace(a, number(random), named ? name.get() : ""))
                    .toList());
    for (Format format : List.of(Format.CSV, Format.TSV)) {
      String text = Samples.text(SetFile.of(polytope, variables), format);
      ReadOptions options = Samples.as(format);
      assertThatCode(
              () -> {
                SetFile again =
                    read(text, hull ? options.withRows(ReadOptions.Rows.VERTICES) : options);
                assertThat(content(again.shape())).isEqualTo(content(polytope));
                assertThat(again.variables()).isEqualTo(variables);
              })
          .as(text)
          .doesNotThrowAnyException();
    }
  }

  @Property(seed = "504", tries = 2000)
  void numbersAgreeWithBigDecimal(@ForAll long seed) {
    Random random = new Random(seed);
    BigDecimal decimal =
        BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(80) - 40);
    assertThat(NumberText.parse(decimal.toString())).isEqualTo(Rational.of(decimal));
    assertThat(NumberText.parse(decimal.toPlainString())).isEqualTo(Rational.of(decimal));
    double any = Double.longBitsToDouble(random.nextLong() & ~(1L << 52));
    assertThat(NumberText.ofDouble(any)).isEqualTo(Rational.of(any));
  }
}
