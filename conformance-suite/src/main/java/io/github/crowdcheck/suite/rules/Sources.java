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

  public static final String WS_CONNECTING = "PubSub guide, Connecting";
  public static final String WS_AUTHENTICATING = "PubSub guide, Authenticating";
  public static final String WS_LISTENING = "PubSub guide, Listening for Effects";
  public static final String WS_RPC = "PubSub guide, Intro to Effect Responses";
  public static final String WS_INSTANT = "PubSub guide, Instant Effect Responses";
  public static final String WS_TIMED = "PubSub guide, Timed Effect Responses";
  public static final String HTTP_AUTHORIZING = "HTTP guide, Authorizing";
  public static final String HTTP_POLL = "HTTP guide, Poll Effects Queue";
  public static final String HTTP_RESPONSE = "HTTP guide, Send an Effect Response";
  public static final String CLIENTS = "Observed: the vendor's own clients";

  private Sources() {}
}
