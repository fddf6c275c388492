package io.github.crowdcheck.suite.pack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.DictionaryEntries;
import com.code_intelligence.jazzer.junit.FuzzTest;
import io.github.crowdcheck.suite.text.UsageException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** Small pieces of C#, where far more of the changes reach the parser than in a whole pack. */
class CSharpFuzz {
  private static final Path FILE = Path.of("Toy.cs");

  static Stream<byte[]> seeds() {
    return Stream.of(
            "override int Port => (ushort)(0x1F + a * 2 / 1e0); int a = 3;",
            "override T ResponseTimeout { get { return new TimeSpan(0, 1e3, 2.5); } }",
            "override S Host { get; } = $\"{a}{{\" + @\"\"\"\" + '\\u0041'; S a = \"\"\"r\"\"\";",
            "override L Effects => [..a, b()]; L a = new List<E> { new(\"A\", \"a\") }; L b() =>"
                + " a.ToList();",
            "override L Effects => [new(\"A\", id: nameof(x)) { Duration = TimeSpan.FromHours(1),"
                + " Quantity = 1..5 }];",
            "override L Effects => new(\"A\", \"a\") { Parameters = new(\"P\", \"p\", new(\"O\","
                + " \"o\")) };",
            """
            override Q Quirks => A.B | c; Q c = [];
            #if X
            if (y) { c.Add(D); this.c = E; }
            #endif
            """)
        .map(members -> members.getBytes(UTF_8));
  }

  @DictionaryEntries({
    "e999", "e308", "0x", "a, a", "a + a", "((((", "[[[[", "new a<", "class ", "/*", "\"\"\""
  })
  @MethodSource("seeds")
  @FuzzTest
  void whateverAClassHoldsItsConnectorIsRead(byte[] members) {
    String source = "class Toy : SimpleTCPPack<ToyConnector> {" + new String(members, UTF_8);
    try {
      assertThat(CSharpPack.read(FILE, source).settings().get("connector").texts())
          .containsExactly("ToyConnector");
    } catch (UsageException refused) {
      assertThat(refused).hasMessageStartingWith(FILE + ", line ");
    }
  }
}
