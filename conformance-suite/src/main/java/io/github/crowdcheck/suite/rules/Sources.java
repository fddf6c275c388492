package io.github.crowdcheck.suite.rules;

/** The sources that several rules cite. */
public final class Sources {
  public static final String CONNECTION_METHODS = "SimpleTCP overview, Connection Methods";
  public static final String PROTOCOL = "SimpleTCP overview, Protocol";
  public static final String REQUESTS = "SimpleTCP structure, Requests";
  public static final String RESPONSES = "SimpleTCP structure, Responses";
  public static final String REQUEST_TYPES = "SimpleTCP structure, RequestType Enumeration";
  public static final String RESPONSE_TYPES = "SimpleTCP structure, ResponseType Enumeration";
  public static final String STATUSES = "SimpleTCP structure, EffectStatus Enumeration";
  public static final String PARSER = "Observed: the vendor's parser, ConnectorLib.JSON";
  public static final String MODS = "Observed: faults in published mods";

  private Sources() {}
}
