package io.github.crowdcheck.mock.cloud.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.fasterxml.jackson.databind.JsonNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class RpcReaderFuzz {
  static Stream<byte[]> seeds() {
    return Stream.of(
            "'effectResponse','args':[{'id':'a','stamp':1,'request':'r','message':'','status':'timedBegin','timeRemaining':5}]",
            "'effectReport','args':[{'id':'a','stamp':1,'ids':['x'],'identifierType':'group','status':'menuHidden'}]",
            "'packMetadataChanged','args':['pack',{'lives':3}]",
            "'gameEvent','args':[{'id':'boss'}],'effectReportArgs':[{'stamp':1,'ids':[],'status':'menuVisible'}]")
        .map(rest -> "{'id':'c','type':'call','method':" + rest + "}")
        .map(json -> json.replace('\'', '"').getBytes(UTF_8));
  }

  @MethodSource("seeds")
  @FuzzTest
  void everyArgumentIsReadUnlessTheCallHasAFatalFlaw(byte[] bytes) {
    JsonNode json = Body.orMissing(new String(bytes, UTF_8));

    for (Rpc rpc : List.of(Rpc.overPubSub(json), Rpc.overHttp(json), Rpc.atStart(json))) {
      if (rpc.fatalFlaw().isEmpty()) {
        assertThat(rpc.responses())
            .hasSize(rpc.method().equals(Rpc.RESPONSE) ? rpc.args().size() : 0);
        assertThat(rpc.reports()).hasSize(rpc.method().equals(Rpc.REPORT) ? rpc.args().size() : 0);
      }
    }
  }
}
