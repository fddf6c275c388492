package io.github.crowdcheck.suite.judge;

import io.github.crowdcheck.mock.simpletcp.Mode;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Findings;
import io.github.crowdcheck.suite.rules.effect.DeadlineCheck;
import io.github.crowdcheck.suite.rules.effect.EchoCheck;
import io.github.crowdcheck.suite.rules.effect.ExpectationCheck;
import io.github.crowdcheck.suite.rules.effect.Orders;
import io.github.crowdcheck.suite.rules.effect.OutcomeCheck;
import io.github.crowdcheck.suite.rules.effect.PresenceCheck;
import io.github.crowdcheck.suite.rules.effect.RefusalCheck;
import io.github.crowdcheck.suite.rules.effect.RequestKindCheck;
import io.github.crowdcheck.suite.rules.effect.TimerCheck;
import io.github.crowdcheck.suite.rules.simpletcp.SimpleTcpReader;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** Reads a transcript, entry by entry and nothing else, and keeps the findings so far. */
public final class Judge implements Consumer<Entry> {
  private final Findings findings = new Findings();
  private final Orders orders;
  private final SimpleTcpReader reader;

  public Judge(Mode mode, Charset wireCharset, Duration responseTimeout) {
    orders = new Orders(responseTimeout, findings);
    PresenceCheck presence = new PresenceCheck(findings);
    // The protocol's checks go first, because they can explain why an answer seems to be missing.
    reader = new SimpleTcpReader(mode, wireCharset, findings, orders, presence);
    List.of(
            presence,
            new DeadlineCheck(findings, orders),
            new OutcomeCheck(findings),
            new RequestKindCheck(findings),
            new TimerCheck(findings, orders),
            new RefusalCheck(findings, orders),
            new EchoCheck(findings),
            new ExpectationCheck(findings))
        .forEach(orders::addCheck);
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

  public Orders orders() {
    return orders;
  }
}
