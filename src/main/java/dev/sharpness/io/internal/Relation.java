package dev.sharpness.io.internal;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The sign between the two sides of a constraint. */
public enum Relation {
  AT_MOST,
  AT_LEAST,
  EQUAL;

  /** The characters that the symbols are made of. */
  public static final String CHARACTERS = "<>=≤≥≦≧⩽⩾";

  /** Returns the relation that a symbol or its abbreviation stands for, or null. */
  public static @Nullable Relation of(String symbol) {
    return switch (symbol.toLowerCase(Locale.ROOT)) {
      case "<=", "=<", "<", "≤", "≦", "⩽", "le", "leq" -> AT_MOST;
      case ">=", "=>", ">", "≥", "≧", "⩾", "ge", "geq" -> AT_LEAST;
      case "=", "==", "eq" -> EQUAL;
      default -> null;
    };
  }

  /** Returns the relation with its two sides exchanged. */
  public Relation reversed() {
    return this == EQUAL ? EQUAL : this == AT_MOST ? AT_LEAST : AT_MOST;
  }

  /** Warns if the symbol is that of a strict inequality. */
  public static void warnIfStrict(String symbol, Source source) {
    if (symbol.equals("<") || symbol.equals(">")) {
      source.warn(0, "sets are closed here, so '" + symbol + "' is read as '" + symbol + "='");
    }
  }
}
