package io.github.crowdcheck.mock.transcript;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class TranscriptReaderFuzz {
  static Stream<byte[]> seeds() {
    return Stream.of(
            "'kind':'bytes','from':'mod','base64':'/wA='",
            "'kind':'message','from':'app','text':'{}'",
            "'kind':'frame','from':'mod','text':'','opcode':'ping','last':false",
            "'kind':'http','from':'mod','text':'','method':'GET','target':'/','headers':{'a':'b'}",
            "'kind':'http','from':'app','text':'{}','status':200",
            "'kind':'connection','change':'opened','detail':''",
            "'kind':'note','name':'scenario','values':{'id':'x'}")
        .map(
            rest ->
                "{'format':1,'kind':'transcript','about':{'a':'b'}}\n{'time':1.5e0,'connection':1,"
                    + rest
                    + "}\n")
        .map(text -> text.replace('\'', '"'))
        .flatMap(
            text ->
                Stream.of("UTF-8", "UTF-16", "UTF-32LE")
                    .map(name -> text.getBytes(Charset.forName(name))));
  }

  @MethodSource("seeds")
  @FuzzTest
  void aFileIsReadUpToItsDamageOrRefusedInPlainWords(byte[] bytes) {
    try (TranscriptReader reader = new TranscriptReader(new ByteArrayInputStream(bytes))) {
      reader
          .read(entry -> assertThat(entry.time().isNegative()).isFalse())
          .ifPresent(damage -> assertThat(damage.problem()).matches("its? .*"));
    } catch (IOException refused) {
      assertThat(refused).hasMessageMatching("it (is not a transcript|has format).*");
    }
  }
}
