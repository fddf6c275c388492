package io.github.crowdcheck.suite.rules.effect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.rules.Rule;
import io.github.crowdcheck.suite.rules.Sources;
import io.github.crowdcheck.suite.text.Visible;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;

/** Whether a viewer's name survives the mod, as far as the mod's own messages show it. */
public final class EchoCheck implements EffectCheck {
  static final Rule INTACT =
      Rule.should(
              "text-stays-intact",
              "The mod garbles viewers' names",
              "text from a request is decoded as whole UTF-8 characters",
              Sources.CONNECTION_METHODS,
              "collect the bytes of a whole message first, then decode them once, as UTF-8")
          .with(Remedy.READING)
          .inCloud(
              "RFC 6455, section 5.6",
              "collect the bytes of a whole message first, then decode them once, as UTF-8");

  private static final Pattern NON_ASCII = Pattern.compile("[^\\x00-\\x7F]");
  private static final List<Charset> CODE_PAGES =
      List.of(ISO_8859_1, Charset.forName("windows-1252"));

  @Override
  public void onReply(Order order, Reply reply) {
    String viewer = order.effect().viewer();
    if (viewer != null
        && NON_ASCII.matcher(viewer).find()
        && !reply.message().contains(viewer)
        && isGarbled(viewer, reply.message())) {
      order.report(
          INTACT,
          reply.entry(),
          "the viewer's name as it was sent, \"" + viewer + "\"",
          "\"" + Visible.shortened(reply.message(), 200) + "\"");
    }
  }

  /** A mod may drop or replace characters that its font lacks, so only decoding accidents count. */
  private static boolean isGarbled(String viewer, String message) {
    byte[] bytes = viewer.getBytes(UTF_8);
    String markPerByte = new String(bytes, US_ASCII).replace('\uFFFD', '?');
    return message.indexOf('\uFFFD') >= 0
        || message.contains(markPerByte)
        || CODE_PAGES.stream().anyMatch(page -> message.contains(new String(bytes, page)));
  }
}
