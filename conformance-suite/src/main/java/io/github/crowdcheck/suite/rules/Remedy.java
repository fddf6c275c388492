package io.github.crowdcheck.suite.rules;

/** A part of the example clients that shows how to fix a common fault of SimpleTCP mods. */
public enum Remedy implements Rule.Property {
  READING("Reading messages"),
  PARSING("Parsing a request"),
  TYPES("Telling request types apart"),
  STARTING("Starting an effect"),
  TIMERS("Running timers"),
  SENDING("Sending a message"),
  CONNECTING("Staying connected");

  private final String title;

  Remedy(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }
}
