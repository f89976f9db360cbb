package dev.sharpness.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.Yaml;

/** The outcome of one run of the command line in this JVM. */
public record Run(int status, String out, String err) {
  /** Runs the command line; each argument is taken as its string. */
  public static Run of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    return new Run(
        Main.run(new PrintWriter(out), new PrintWriter(err), words),
        out.toString(),
        err.toString());
  }

  /** Returns the value at a path such as {@code sharpness.0.value} in the JSON output. */
  public Object json(String path) {
    Object at = new Yaml().load(out);
    for (String key : path.split("\\.")) {
      at =
          at instanceof List<?> items
              ? items.get(Integer.parseInt(key))
              : ((Map<?, ?>) at).get(key);
    }
    return at;
  }

  /** Returns the number at a path in the JSON output. */
  public double number(String path) {
    return Double.parseDouble(json(path).toString());
  }
}
