package io.github.crowdcheck.suite.scenario;

import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.Message;
import io.github.crowdcheck.suite.action.Performed;
import io.github.crowdcheck.suite.action.RequestFormat;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.diagnosis.Investigator;
import io.github.crowdcheck.suite.mod.ModSupervisor;
import io.github.crowdcheck.suite.result.Aftermath;
import io.github.crowdcheck.suite.rules.Finding;
import io.github.crowdcheck.suite.rules.Level;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.RunNote.Mark;
import io.github.crowdcheck.suite.rules.effect.Order;
import io.github.crowdcheck.suite.rules.effect.RefusalCheck;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * When the very first purchase fails, finds out whether the mod needs a key that the real app
 * always sends. If it does, every later request gets the app's full shape.
 */
final class NeededKeys {
  private final RunContext context;
  private final JudgedConversation conversation;
  private final ModSupervisor supervisor;
  private final Investigator investigator;
  private final RequestFormat format;
  private boolean tried;

  NeededKeys(RunContext context, ModSupervisor supervisor, Investigator investigator) {
    this.context = context;
    this.supervisor = supervisor;
    this.investigator = investigator;
    conversation = context.conversation();
    format = new RequestFormat(context.settings());
    tried = format.cloud();
  }

  /** Looks into a first purchase that got no answer, or that crashed the game. */
  void afterNoAnswer(Finding finding, Aftermath aftermath) {
    if (tried || !supervisor.reachable()) {
      return;
    }
    List<Order> first = context.purchases().placed();
    tryFullShape(
        () -> {
          supervisor.ready();
          // A mod that was only slow has answered the short request by now.
          return conversation.read(() -> first.stream().allMatch(order -> order.last().isEmpty()))
              && investigator.findNeededKey(
                  finding, aftermath, Experiments.on(context, supervisor, finding, aftermath));
        });
  }

  /** Looks into a first purchase that was refused, and returns whether a key is the reason. */
  boolean afterRefusal() {
    if (tried) {
      return false;
    }
    tried = true;
    boolean refused =
        conversation.read(
            () ->
                conversation.actions().all().stream()
                    .filter(Performed::isProbe)
                    .limit(1)
                    .anyMatch(first -> isRefused(first.orders().get(0))));
    return refused
        && context.settings().instantEffect().isPresent()
        && tryFullShape(
            () -> {
              conversation.note(Mark.FULL_SHAPE);
              return probeSucceeds() && format.fullShapeKeys().stream().anyMatch(this::isNeeded);
            });
  }

  private boolean tryFullShape(BooleanSupplier needed) {
    tried = true;
    boolean keep = false;
    context.simpleTcp().requests().useFullShape(true);
    try {
      keep = needed.getAsBoolean();
      return keep;
    } finally {
      context.simpleTcp().requests().useFullShape(keep);
    }
  }

  /** One refusal could be a cooldown, so the request is repeated between complete ones. */
  private boolean isNeeded(String key) {
    Action without =
        Action.Send.of(Message.Request.start(format.instant()).changed(Body.object().putNull(key)));
    conversation.note(new RunNote.Input(Level.MUST, "", false));
    for (int round = 0; round < RefusalCheck.REFUSALS; round++) {
      if ((round > 0 && !probeSucceeds()) || !refuses(without)) {
        return false;
      }
    }
    conversation.note(Mark.COMPARE);
    Optional<Finding> finding =
        conversation.findings().stream()
            .filter(found -> found.rule().failsLike(RefusalCheck.UNUSUAL))
            .findFirst();
    finding.ifPresent(found -> investigator.noteRefused(found, without));
    return finding.isPresent();
  }

  private boolean refuses(Action action) {
    context.performer().perform(action);
    context.purchases().expectAnswers();
    return conversation.read(() -> isRefused(context.purchases().latest()));
  }

  private boolean probeSucceeds() {
    Order probe = context.purchases().probe();
    context.purchases().expectAnswers();
    return conversation.read(probe::started);
  }

  private static boolean isRefused(Order order) {
    return order.refused() && !order.heard(Answer.RETRY);
  }
}
