package dev.sharpness.bench;

/** The least that a Java process can do: the yardstick for start-up time. */
public final class Hello {
  private Hello() {}

  public static void main(String[] arguments) {
    System.out.println("Hello");
  }
}
