package io.github.crowdcheck.mock.simpletcp.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.github.crowdcheck.mock.transcript.ByteRun;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class ResponseParserFuzz {
  static Stream<byte[]> seeds() {
    return Stream.of(
            "{'id':1,'type':0,'status':0,'timeRemaining':1e3,'message':'ok','messageID':'NoSession'}",
            "{'id':'1','Type':'effectRequest','status':'retry','metadata':{'k':{'value':1}}}",
            "{'type':1,'status':129,'idType':'group','ids':['a',2,null],'code':'b'}",
            "{'type':16,'eventType':'boss','data':{},'internal':true}",
            "{'id':2,'type':32,'key':'lives','value':[3],'status':1}",
            "{'id':3,'type':208,'method':'version','args':[1],'target':2}",
            "{'type':252,'version':'1.2'}",
            "{type:253,/* why */state:-7,message:NaN,}\0")
        .map(json -> json.replace('\'', '"').getBytes(UTF_8));
  }

  @MethodSource("seeds")
  @FuzzTest
  void aMessageIsLostExactlyWhenThereIsAReason(byte[] bytes) {
    for (Charset charset : List.of(UTF_8, US_ASCII, ISO_8859_1)) {
      Reading reading = ResponseParser.parse(ByteRun.of(bytes), charset);

      assertThat(reading.response() == null)
          .isEqualTo(reading.irregularities().stream().anyMatch(found -> found.kind().rejects()));
      assertThat(reading.claimedIds()).allMatch(id -> id >= 0 && id <= ResponseParser.MAX_ID);
    }
  }
}
