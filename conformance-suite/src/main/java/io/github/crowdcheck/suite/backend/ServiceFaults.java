package io.github.crowdcheck.suite.backend;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.mock.cloud.state.Cloud;
import io.github.crowdcheck.mock.cloud.state.Faults;
import io.github.crowdcheck.suite.action.Action;
import io.github.crowdcheck.suite.action.MergePatch;
import java.time.Duration;

/** Makes the mock cloud misbehave as an action says. */
final class ServiceFaults {
  private ServiceFaults() {}

  static void apply(Action.ServiceFault fault, Cloud cloud) {
    Faults faults = cloud.faults();
    switch (fault.kind()) {
      case NEXT_CALL_FAILS -> faults.fail(fault.detail(), fault.amount(), 1);
      case CALLS_FAIL -> faults.fail(fault.detail(), fault.amount(), Faults.ALWAYS);
      case CALLS_ARE_SLOW -> faults.delay(fault.detail(), Duration.ofMillis(fault.amount()));
      case NEXT_HANDSHAKE_REFUSED -> faults.refuseHandshakes(1);
      case NEW_SOCKETS_CLOSED -> faults.closeNewSockets(true);
      case NO_PONGS -> faults.withholdPongs();
      case NO_ECHOES -> faults.omitEchoes();
      case POLLS_HAVE_MORE -> faults.editPolls(poll -> extend(poll, Body.parse(fault.detail())));
      case NONE -> {
        faults.clear();
        cloud.forgetPolls();
      }
    }
  }

  private static void extend(ObjectNode poll, ObjectNode patch) {
    poll.valueStream()
        .flatMap(JsonNode::valueStream)
        .forEach(entry -> MergePatch.apply((ObjectNode) entry, patch));
    MergePatch.apply(poll, patch);
  }
}
