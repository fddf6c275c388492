package io.github.crowdcheck.suite.judge;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.mock.simpletcp.Quirk;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.cloud.CloudReader;
import io.github.crowdcheck.suite.rules.cloud.MenuCheck;
import io.github.crowdcheck.suite.rules.cloud.TokenCheck;
import io.github.crowdcheck.suite.rules.effect.AppliedCheck;
import io.github.crowdcheck.suite.rules.effect.DeadlineCheck;
import io.github.crowdcheck.suite.rules.effect.EchoCheck;
import io.github.crowdcheck.suite.rules.effect.ExpectationCheck;
import io.github.crowdcheck.suite.rules.effect.HandshakeCheck;
import io.github.crowdcheck.suite.rules.effect.MaskCheck;
import io.github.crowdcheck.suite.rules.effect.Orders;
import io.github.crowdcheck.suite.rules.effect.OutcomeCheck;
import io.github.crowdcheck.suite.rules.effect.PackCheck;
import io.github.crowdcheck.suite.rules.effect.PongCheck;
import io.github.crowdcheck.suite.rules.effect.PresenceCheck;
import io.github.crowdcheck.suite.rules.effect.RefusalCheck;
import io.github.crowdcheck.suite.rules.effect.RequestKindCheck;
import io.github.crowdcheck.suite.rules.effect.RetirementCheck;
import io.github.crowdcheck.suite.rules.effect.SilentTimerCheck;
import io.github.crowdcheck.suite.rules.effect.TimerCheck;
import io.github.crowdcheck.suite.rules.effect.TransportCheck;
import io.github.crowdcheck.suite.rules.simpletcp.GameStatusCheck;
import io.github.crowdcheck.suite.rules.simpletcp.SimpleTcpReader;
import io.github.crowdcheck.suite.settings.Connector;
import io.github.crowdcheck.suite.settings.Settings;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads a transcript, entry by entry and nothing else, and keeps the findings so far. */
public final class Judge implements Consumer<Entry> {
  private final Findings findings;
  private final MenuCheck menu;
  private final GameStatusCheck status;
  private final TokenCheck tokens;
  private final Orders orders;
  private final AppliedCheck applied;

  private final Consumer<Entry> reader;

  public static Judge of(Settings settings) {
    return new Judge(
        settings.connector(),
        settings.app().encoding(),
        settings.app().quirks(),
        settings.responseTimeout(),
        settings.app().sentTypes().contains(RequestType.GAME_UPDATE));
  }

  private Judge(
      Connector connector,
      Charset encoding,
      List<Quirk> quirks,
      Duration responseTimeout,
      boolean polled) {
    findings = new Findings(connector.cloud());
    menu = new MenuCheck(findings);
    tokens = new TokenCheck(findings);
    orders = new Orders(responseTimeout, findings);
    status = new GameStatusCheck(findings, orders, polled);
    applied = new AppliedCheck(findings);
    PresenceCheck presence = new PresenceCheck(findings, orders);

    reader =
        connector.cloud()
            ? new CloudReader(findings, orders, presence, menu, tokens)
            : new SimpleTcpReader(
                connector.mode(),
                connector.mode().webSocket() ? UTF_8 : encoding,
                quirks,
                findings,
                orders,
                presence,
                status);
    List.of(
            presence,
            new TransportCheck(findings),
            new HandshakeCheck(findings),
            new MaskCheck(findings),
            new PongCheck(findings),
            new DeadlineCheck(findings, orders),
            new OutcomeCheck(findings),
            new RequestKindCheck(),
            new TimerCheck(findings, orders),
            new SilentTimerCheck(findings),
            new RefusalCheck(orders),
            new RetirementCheck(findings, orders),
            new EchoCheck(),
            new PackCheck(),
            new ExpectationCheck(findings),
            applied)
        .forEach(orders::addCheck);
  }

  /** Returns the classes of the checks, which these two connectors have between them. */
  static Stream<Class<?>> checkClasses() {
    return Stream.of(Connector.TCP_SERVER, Connector.PUBSUB)
        .map(connector -> new Judge(connector, UTF_8, List.of(), Duration.ZERO, false))
        .flatMap(judge -> judge.orders.checks().stream())
        .map(Object::getClass);
  }

  @Override
  public void accept(Entry entry) {
    orders.advance(entry);
    findings.follow(entry);
    reader.accept(entry);
  }

  public Findings findings() {
    return findings;
  }

  /** Returns what the game's log shows of the purchases. */
  public AppliedCheck applied() {
    return applied;
  }

  public Orders orders() {
    return orders;
  }

  /** Returns what the transcript shows of a cloud mod's login. */
  public TokenCheck tokens() {
    return tokens;
  }

  /** Returns what the transcript shows of a cloud session's menu. */
  public MenuCheck menu() {
    return menu;
  }

  /** Returns what the transcript shows of a SimpleTCP mod's menu and game state. */
  public GameStatusCheck status() {
    return status;
  }
}
