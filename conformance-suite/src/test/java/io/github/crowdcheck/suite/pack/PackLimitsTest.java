package io.github.crowdcheck.suite.pack;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.crowdcheck.suite.text.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class PackLimitsTest {
  @TempDir Path folder;

  private Pack read(String text) throws IOException {
    return Pack.read(Files.writeString(folder.resolve("pack"), text));
  }

  private Pack csharp(String members) throws IOException {
    return read(
        "class Toy : SimpleTCPPack<ToyConnector> { override ushort Port => 1;\n" + members + "}");
  }

  @Test
  void aPackOfThousandsOfEffectsIsWithinEveryLimit() throws IOException {
    String effects =
        IntStream.range(0, 5000)
            .mapToObj(
                number ->
                    "new(\"Effect\", Prefix + "
                        + number
                        + ") { Price = 10, Duration = TimeSpan.FromSeconds(30), Category = new"
                        + " EffectGrouping(\"A\", \"B\"), Description = \""
                        + "word ".repeat(30)
                        + "\" },\n")
            .collect(joining());

    Pack pack = csharp("const string Prefix = \"e\"; override L Effects => [" + effects + "];");

    assertThat(pack.unread()).isEmpty();
    assertThat(pack.offers()).hasSize(5000);
  }

  @Test
  void aTimeTooLargeForADoubleIsListedAsUnread() throws IOException {
    assertThat(
            csharp(
                    "override T ResponseTimeout => new TimeSpan(1e999, 0, 0); override L Effects =>"
                        + " [];")
                .unread())
        .containsExactly(new Pack.Unread(2, "ResponseTimeout"));
  }

  @Test
  void aListOfEffectsThatHoldsItselfIsListedAsUnread() throws IOException {
    assertThat(
            csharp(
                    "L all = [new(\"A\", \"a\""
                        + ", 1".repeat(1500)
                        + "), all, all]; override L Effects => all;")
                .unread())
        .contains(new Pack.Unread(2, "effects that depend on code"));
  }

  @Test
  void tooComplexCodeIsRefusedWithItsFileAndLine() {
    assertThatThrownBy(() -> csharp("a b {".repeat(5000)))
        .isInstanceOf(UsageException.class)
        .hasMessageStartingWith(folder.resolve("pack") + ", line 2: this code is too complex");
  }

  @Test
  void packJsonMayBeNestedAThousandDeep() throws IOException {
    IntFunction<String> nested =
        depth ->
            "{\"effects\":{\"game\":{\"a\":{\"b\":"
                + "[".repeat(depth - 4)
                + "]".repeat(depth - 4)
                + "}}}}";

    assertThat(read(nested.apply(1000)).effects().toJson().toString())
        .endsWith(nested.apply(1000).substring(1));
    assertThatThrownBy(() -> read(nested.apply(1001)))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("nesting depth (1001)");
  }
}
