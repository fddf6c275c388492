package io.github.crowdcheck.mock.effect;

/** A choice that the viewer made when buying. */
public record Parameter(String id, String title, String type, String value) {
  public static Parameter option(String id, String title, String value) {
    return new Parameter(id, title, "options", value);
  }

  /** Returns a colour, written {@code #RRGGBB} or {@code #AARRGGBB}. */
  public static Parameter color(String id, String title, String value) {
    return new Parameter(id, title, "hex-color", value);
  }
}
