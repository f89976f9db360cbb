package dev.sharpness.io;

import static dev.sharpness.io.Samples.as;
import static dev.sharpness.io.Samples.fixture;
import static dev.sharpness.io.Samples.read;
import static dev.sharpness.io.Samples.write;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.sets.OutsideTheoryException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A damaged file gives a set or a clean error, and nothing else. */
class MutationProperties {
  private record Original(Format format, byte[] bytes) {
    Original(Format format, String text) {
      this(format, text.getBytes(UTF_8));
    }
  }

  private static final List<String> INSERTS =
      List.of(
          "\n",
          ",",
          ";",
          "\t",
          " ",
          "\"",
          "'",
          "#",
          "-",
          ".",
          "/0",
          "e",
          "[",
          "]",
          "{",
          "}",
          ":",
          "&a ",
          "*a",
          "<=",
          "0",
          "999999999999",
          "\377\377\377\177",
          "\0",
          "end",
          "\\U");

  private static final SetFile NAMED =
      read(
          "{variables: [p, q], A: [[1, 0], [0, 1/3], [-1, -1]], b: [1, 2.5, 0], names: [cap, '', floor]}");

  private static final List<Original> ORIGINALS =
      List.of(
          new Original(Format.JSON, write(NAMED, Format.JSON)),
          new Original(Format.CSV, write(NAMED, Format.CSV)),
          new Original(Format.INE, write(NAMED, Format.INE)),
          new Original(Format.MAT, write(NAMED, Format.MAT)),
          new Original(Format.NPZ, write(NAMED, Format.NPZ)),
          new Original(Format.MAT, fixture("sparse.mat")),
          new Original(Format.NPY, fixture("Ab.npy")),
          new Original(Format.MPS, ModelFilesTest.FIXED),
          new Original(Format.MPS, ModelFilesTest.FIXED.replaceAll("(UNIT|BAL) ", "$1")),
          new Original(Format.LP, ModelFilesTest.LP),
          new Original(Format.OBJ, MeshFilesTest.OBJ),
          new Original(Format.STL, MeshFilesTest.textStl()),
          new Original(Format.STL, MeshFilesTest.binaryStl()),
          new Original(Format.CSV, "Title;;\n\nx;y;sign;b\n1,5;0;≥;1\n0;1;=;2\n"),
          new Original(Format.XLSX, fixture("sheets.xlsx")),
          new Original(Format.CSV, "A = [1 0; 0 1]';\nb = np.array([[1.], [2.]])\n"),
          new Original(Format.CSV, ",0,1,b\n,MW,h,MW\n0,1,0,1\n1,0,1,2\n2,1,1,2\n"),
          new Original(Format.CSV, "id,x,b,type\n1,1,0,G\n5,1,2,L\n"),
          new Original(Format.CSV, "# x y b\n1 0 1\n0 1 2\n"),
          new Original(Format.CSV, "cap: 0 <= p <= 1\n2(p - q)/3 >= 1\n"),
          new Original(
              Format.EXT,
              "V-representation\nlinearity 1 2\nbegin\n**** 3 real\n1 0 1\n0 0 0\nend\ndebug\n"),
          new Original(
              Format.MAT,
              "# name: V\n# type: sparse matrix\n# nnz: 1\n# rows: 2\n# columns: 2\n1 2 3\n"),
          new Original(
              Format.YAML,
              """
              variables: [p, q]
              difference:
                from: {image: {matrix: [[1, 0], [0, 2]], of: {box: {lower: &a [0, 0], upper: [1, 1]}}}}
                remove:
                  - ball: {center: *a, radius: 1/2, norm: 3}
                  - ellipsoid: {center: *a, shape: [[2, 0], [0, 1]]}
                  - polygon: [[0, 0], [1, 0], [0, 1]]
                  - constraints: ["0 <= p <= 2*(q - 1)", cap: q = 3]
              """));

  private static byte[] mutate(byte[] original, Random random) {
    StringBuilder bytes = new StringBuilder(new String(original, ISO_8859_1));
    for (int left = 1 + random.nextInt(3); left > 0 && !bytes.isEmpty(); left--) {
      int at = random.nextInt(bytes.length());
      int end = Math.min(bytes.length(), at + 1 + random.nextInt(12));
      String insert = INSERTS.get(random.nextInt(INSERTS.size()));
      switch (random.nextInt(8)) {
        case 0 -> bytes.setLength(at);
        case 1 -> bytes.delete(at, end);
        case 2 -> bytes.insert(at, bytes.substring(at, end));
        case 3, 4 -> bytes.insert(at, insert);
        case 5 -> bytes.replace(at, at + insert.length(), insert);
        default -> bytes.setCharAt(at, (char) (bytes.charAt(at) ^ (1 << random.nextInt(8))));
      }
    }
    return bytes.toString().getBytes(ISO_8859_1);
  }

  @Property(seed = "505", tries = 150)
  void aSetOrACleanError(@ForAll long seed) {
    Random random = new Random(seed);
    for (Original original : ORIGINALS) {
      ReadOptions options = random.nextInt(4) == 0 ? ReadOptions.defaults() : as(original.format());
      try {
        assertThat(read(mutate(original.bytes(), random), options).description()).contains(" in ");
      } catch (InputException refusal) {
        assertThat(refusal.getMessage())
            .matches("in[:,] [^\\p{Cntrl}]{10,600}")
            .doesNotContain("Exception", "java.");
      } catch (OutsideTheoryException outside) {
        assertThat(outside.getMessage()).containsAnyOf("unbounded", "interior", "empty");
      }
    }
  }
}
