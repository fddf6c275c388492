package io.github.crowdcheck.suite.side;

import java.net.InetSocketAddress;
import java.util.Timer;
import java.util.TimerTask;
import org.java_websocket.WebSocket;
import org.java_websocket.server.WebSocketServer;

/**
 * A server that leaves no message unsent. Java-WebSocket 1.6.0 forgets a message that is queued
 * just as its selector finishes writing, until the next one is sent; this asks again.
 */
abstract class PromptServer extends WebSocketServer {
  private static final long REMINDER_MILLIS = 20;

  PromptServer(InetSocketAddress address) {
    super(address, 1);
  }

  @Override
  public void run() {
    Timer reminders = new Timer("side-channel-reminders", true);
    reminders.schedule(
        new TimerTask() {
          @Override
          public void run() {
            getConnections().stream()
                .filter(WebSocket::hasBufferedData)
                .forEach(PromptServer.this::onWriteDemand);
          }
        },
        0,
        REMINDER_MILLIS);
    try {
      super.run();
    } finally {
      reminders.cancel();
    }
  }
}
