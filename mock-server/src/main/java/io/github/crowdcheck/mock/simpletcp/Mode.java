package io.github.crowdcheck.mock.simpletcp;

/** The four connectors. Their names describe the app's role, not the mod's. */
public enum Mode {
  TCP_SERVER("SimpleTCPServerConnector", true, false),
  TCP_CLIENT("SimpleTCPClientConnector", false, false),
  WEBSOCKET_SERVER("SimpleWebsocketServerConnector", true, true),
  WEBSOCKET_CLIENT("SimpleWebsocketClientConnector", false, true);

  private final String vendorName;
  private final boolean appListens;
  private final boolean webSocket;

  Mode(String vendorName, boolean appListens, boolean webSocket) {
    this.vendorName = vendorName;
    this.appListens = appListens;
    this.webSocket = webSocket;
  }

  public static Mode of(boolean appListens, boolean webSocket) {
    if (webSocket) {
      return appListens ? WEBSOCKET_SERVER : WEBSOCKET_CLIENT;
    }
    return appListens ? TCP_SERVER : TCP_CLIENT;
  }

  public String vendorName() {
    return vendorName;
  }

  public boolean appListens() {
    return appListens;
  }

  public boolean webSocket() {
    return webSocket;
  }
}
