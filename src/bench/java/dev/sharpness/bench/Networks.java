package dev.sharpness.bench;

import dev.sharpness.numeric.internal.DoubleInverse;
import dev.sharpness.numeric.internal.DoubleRows;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.sets.Polytope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Generated power networks under the DC model: a ring of buses with random chords, and a generator
 * at every second bus. The variables are the generators' outputs; one more, at the reference bus,
 * takes up the balance. Each line has some room beyond its flow when all run at half their
 * capacity.
 */
final class Networks {
  /** A chord joins buses at most this far apart on the ring. */
  private static final int LONGEST_CHORD = 12;

  private record Line(int from, int to, double susceptance) {}

  private final Random random = new Random(1);
  private final List<double[]> normals = new ArrayList<>();
  private final List<Double> offsets = new ArrayList<>();

  private Networks() {}

  /** Returns the feasible outputs of this many generators, in MW. */
  static Polytope dispatch(int generators) {
    return new Networks().build(generators);
  }

  private Polytope build(int m) {
    int buses = 2 * m + 2;
    double[] half = random.doubles(m, 25, 200).map(Math::rint).toArray();
    double total = Arrays.stream(half).sum();
    double[] injections = new double[buses];
    for (int k = 0; k < m; k++) {
      double[] unit = new double[m];
      unit[k] = 1;
      limit(unit, half[k], half[k]);
      injections[2 * k + 2] = half[k];
      injections[2 * k + 1] = -total / m;
    }
    limit(DoubleStream.generate(() -> 1).limit(m).toArray(), total, 0.1 * total);
    List<Line> lines = lines(buses);
    double[][] angles = angles(lines, buses);
    for (Line line : lines) {
      double[] flows =
          Doubles.times(line.susceptance, Doubles.plus(angles[line.from], -1, angles[line.to]));
      double[] factors = new double[m];
      Arrays.setAll(factors, k -> Math.rint(1e5 * flows[2 * k + 2]) / 1e5);
      double flow = Doubles.dot(flows, injections);
      double rating = 1.3 * Math.abs(flow) + 40 + 120 * random.nextDouble();
      limit(factors, Doubles.dot(factors, half) - flow, rating);
    }
    return Polytope.of(
        normals.toArray(double[][]::new), offsets.stream().mapToDouble(b -> b).toArray());
  }

  /** Adds |normal·x − middle| ≤ room, to three decimals. */
  private void limit(double[] normal, double middle, double room) {
    for (int sign : new int[] {1, -1}) {
      normals.add(Doubles.times(sign, normal));
      offsets.add(Math.rint(1e3 * (sign * middle + room)) / 1e3);
    }
  }

  private List<Line> lines(int buses) {
    List<Line> lines = new ArrayList<>();
    for (int bus = 0; bus < buses; bus++) {
      lines.add(new Line(bus, (bus + 1) % buses, 5 + 20 * random.nextDouble()));
      if (bus % 3 == 0) {
        int to = (bus + 2 + random.nextInt(LONGEST_CHORD - 1)) % buses;
        lines.add(new Line(bus, to, 5 + 20 * random.nextDouble()));
      }
    }
    return lines;
  }

  /** Returns each bus's angle for a unit that enters at each bus, up to a shift that all share. */
  private static double[][] angles(List<Line> lines, int buses) {
    double[][] laplacian = new double[buses][buses];
    laplacian[0][0] = 1; // Grounds the reference bus.
    for (Line line : lines) {
      laplacian[line.from][line.from] += line.susceptance;
      laplacian[line.to][line.to] += line.susceptance;
      laplacian[line.from][line.to] -= line.susceptance;
      laplacian[line.to][line.from] -= line.susceptance;
    }
    DoubleInverse inverse = new DoubleInverse(buses);
    inverse.invert(new DoubleRows(buses, laplacian), IntStream.range(0, buses).toArray());
    return inverse.rows();
  }
}
