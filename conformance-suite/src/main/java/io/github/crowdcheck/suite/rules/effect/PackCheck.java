package io.github.crowdcheck.suite.rules.effect;

import io.github.crowdcheck.mock.effect.Answer;
import io.github.crowdcheck.mock.transcript.Entry;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.rules.Sources;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Whether the mod knows the effects that its pack sells. */
public final class PackCheck implements EffectCheck {
  static final Rule KNOWN =
      Rule.must(
          "pack-effect-known",
          "The mod does not know an effect that its pack sells",
          "the mod knows every effect and option that its pack sells",
          Sources.STATUSES + "; " + Sources.WS_INSTANT,
          "spell the code the same way in the pack and in the mod, or remove the effect from the"
              + " pack");

  private static final Pattern SOUNDS_UNKNOWN =
      Pattern.compile("(?i)unknown|not found|no such|unrecogni|invalid|implement|support");

  private final Map<Order, String> sold = new HashMap<>();
  private @Nullable String nextChoices;
  private @Nullable Order madeUp;

  /** Whether the two purchases were refused with the same message, apart from their codes. */
  public static boolean refusedAlike(Order one, Order other) {
    return one.refused()
        && other.refused()
        && wording(one, one.outcome().orElseThrow())
            .equals(wording(other, other.outcome().orElseThrow()));
  }

  @Override
  public void onEntry(Entry entry) {
    entry.note(RunNote.FromPack.class).ifPresent(note -> nextChoices = note.choices());
  }

  @Override
  public void onOrder(Order order) {
    if (nextChoices != null) {
      sold.put(order, nextChoices);
    } else if (order.effect().code().startsWith(Order.UNKNOWN_PREFIX)) {
      madeUp = order;
    }
    nextChoices = null;
  }

  @Override
  public void onReply(Order order, Reply reply) {
    String choices = reply.answer().defers() ? null : sold.remove(order);
    if (choices == null) {
      return;
    }
    // A failure counts only if it names the code, as "not now" could be the answer to anything.
    Order control = madeUp;
    boolean alike =
        reply.answer() == Answer.FAILURE
            && control != null
            && control
                .outcome()
                .filter(
                    other ->
                        other.message().contains(control.effect().code())
                            || SOUNDS_UNKNOWN.matcher(other.message()).find())
                .filter(other -> wording(control, other).equals(wording(order, reply)))
                .isPresent();
    if (alike
        || (reply.answer() == Answer.UNAVAILABLE
            && !(choices.isEmpty() && givesOwnReason(order, reply)))) {
      order.report(
          KNOWN,
          reply.entry(),
          "the mod to know \""
              + order.effect().code()
              + "\""
              + (choices.isEmpty() ? "" : " with " + choices),
          reply.quoted() + (alike ? ", the same as for a made-up code" : ""));
    }
  }

  /** An effect that the mod knows may be unavailable, for example because an add-on is missing. */
  private boolean givesOwnReason(Order order, Reply reply) {
    Order control = madeUp;
    return control != null
        && !reply.message().isBlank()
        && !SOUNDS_UNKNOWN.matcher(reply.message()).find()
        && control
            .outcome()
            .filter(other -> !wording(control, other).equals(wording(order, reply)))
            .isPresent();
  }

  private static String wording(Order order, Reply reply) {
    return reply.name()
        + " "
        + reply.message().replaceAll("\\b" + Pattern.quote(order.effect().code()) + "\\b", "");
  }
}
