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
import io.github.crowdcheck.suite.rules.effect.TestedEffectCheck;
import io.github.crowdcheck.suite.rules.effect.TimerCheck;
import io.github.crowdcheck.suite.rules.effect.TransportCheck;
import io.github.crowdcheck.suite.rules.simpletcp.GameStatusCheck;
import io.github.crowdcheck.suite.rules.simpletcp.SimpleTcpReader;
import io.github.crowdcheck.suite.rules.simpletcp.StatePollCheck;
import io.github.crowdcheck.suite.settings.Connector;
import io.github.crowdcheck.suite.settings.Settings;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads a transcript entry by entry, and keeps the findings so far. It has no other input.
 *
 * @param applied what the game's log shows of the purchases
 * @param tokens what the transcript shows of a cloud mod's login
 * @param menu what it shows of a cloud session's menu
 * @param status what it shows of a SimpleTCP mod's menu and game state
 */
public record Judge(
    Findings findings,
    Orders orders,
    AppliedCheck applied,
    TokenCheck tokens,
    MenuCheck menu,
    GameStatusCheck status,
    Consumer<Entry> reader)
    implements Consumer<Entry> {
  public static Judge of(Settings settings) {
    return of(
        settings.connector(),
        settings.app().encoding(),
        settings.app().quirks(),
        settings.responseTimeout(),
        settings.app().sentTypes().contains(RequestType.GAME_UPDATE));
  }

  private static Judge of(
      Connector connector,
      Charset encoding,
      List<Quirk> quirks,
      Duration responseTimeout,
      boolean polled) {
    Findings findings = new Findings(connector.cloud());
    MenuCheck menu = new MenuCheck(findings);
    TokenCheck tokens = new TokenCheck(findings);
    Orders orders = new Orders(responseTimeout, findings);
    GameStatusCheck status = new GameStatusCheck(findings, orders, polled);
    AppliedCheck applied = new AppliedCheck(findings);
    PresenceCheck presence =
        new PresenceCheck(findings, orders, !connector.cloud() && !connector.webSocket());
    Consumer<Entry> reader =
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
            new TestedEffectCheck(),
            new TimerCheck(findings, orders),
            new SilentTimerCheck(findings),
            new RefusalCheck(orders),
            new RetirementCheck(findings, orders),
            new EchoCheck(),
            new PackCheck(),
            new ExpectationCheck(findings),
            applied)
        .forEach(orders::addCheck);
    orders.addCheck(new StatePollCheck(findings, orders, polled && !connector.cloud()));
    RoutinePolls polls = new RoutinePolls();
    return new Judge(
        findings,
        orders,
        applied,
        tokens,
        menu,
        status,
        entry -> {
          if (!polls.includes(entry)) {
            orders.advance(entry);
            findings.follow(entry);
            reader.accept(entry);
          }
        });
  }

  /** Returns the classes of all checks. Every check runs on one of these two connectors. */
  static Stream<Class<?>> checkClasses() {
    return Stream.of(Connector.TCP_SERVER, Connector.PUBSUB)
        .map(connector -> of(connector, UTF_8, List.of(), Duration.ZERO, false))
        .flatMap(judge -> judge.orders.checks().stream())
        .map(Object::getClass);
  }

  @Override
  public void accept(Entry entry) {
    reader.accept(entry);
  }
}
