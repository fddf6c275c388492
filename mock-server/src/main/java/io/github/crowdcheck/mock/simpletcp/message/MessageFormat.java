package io.github.crowdcheck.mock.simpletcp.message;

/** How a pack has the app write {@code parameters}. */
public enum MessageFormat {
  /** An object keyed by parameter id. */
  CROWD_CONTROL("CrowdControl"),
  /** A positional array, which also carries the quantity. */
  CROWD_CONTROL_LEGACY("CrowdControlLegacy"),
  /** Its form of parameters is not known, so none are sent. */
  CROWD_CONTROL_LEGACY_INTERMEDIATE("CrowdControlLegacyIntermediate");

  private final String vendorName;

  MessageFormat(String vendorName) {
    this.vendorName = vendorName;
  }

  public String vendorName() {
    return vendorName;
  }
}
