package io.github.crowdcheck.suite.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.MockCloud;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.simpletcp.ModConnection;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.mock.transcript.ByteRun;
import io.github.crowdcheck.mock.wire.Delivery;
import io.github.crowdcheck.suite.scenario.RunContext;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** The sends that released steps describe with functions. They go straight to the mock. */
final class DirectSends {
  private DirectSends() {}

  static void edited(RunContext context, Effect effect, Consumer<ObjectNode> editor) {
    if (context.settings().connector().cloud()) {
      context.cloud().requests().buy(context.cloud().player(), effect, editor);
      return;
    }
    ObjectNode request = context.simpleTcp().requests().request(RequestType.START, effect).toJson();
    editor.accept(request);
    context.simpleTcp().mod().sendTexts(List.of(request.toString()), Delivery.whole());
  }

  static void together(RunContext context, List<Effect> effects, Function<ByteRun, Delivery> cuts) {
    if (context.settings().connector().cloud()) {
      MockCloud mock = context.cloud().mock();
      Runnable buyAll = () -> effects.forEach(effect -> edited(context, effect, payload -> {}));
      mock.change(cloud -> mock.pubSub().together(cuts, buyAll));
    } else if (!effects.isEmpty()) {
      ModConnection mod = context.simpleTcp().mod();
      List<ByteRun> messages =
          effects.stream()
              .map(effect -> context.simpleTcp().requests().request(RequestType.START, effect))
              .map(request -> mod.encode(request.toString()))
              .toList();
      mod.link().send(messages, cuts.apply(messages.get(messages.size() - 1)));
    }
  }
}
