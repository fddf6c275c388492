package io.github.crowdcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The C# and Lua clients that modders are told to copy. */
@Tag("thorough")
class ExampleClientsIT {
  @TempDir Path folder;

  private void copy(String example) throws IOException {
    try (Stream<Path> files = Files.list(Cli.ROOT.resolve("examples").resolve(example))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }

  private void assertClean(String... more) throws Exception {
    Cli.Outcome run =
        Cli.run(
            folder,
            Stream.concat(Stream.of("run", "--strict"), Stream.of(more)).toArray(String[]::new));

    assertThat(run.code()).as(run.text()).isZero();
    assertThat(Cli.summary(folder.resolve("reports")).path("causes")).as(run.text()).isEmpty();
    assertThat(run.text()).doesNotContain("--applied-pattern", "--game-control");
  }

  private String dotnet(String... arguments) throws Exception {
    return new Program(
            folder, Stream.concat(Stream.of(Cli.tool("dotnet")), Stream.of(arguments)).toList())
        .with("DOTNET_CLI_TELEMETRY_OPTOUT", 1)
        .with("DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE", 1)
        .with("DOTNET_NOLOGO", 1)
        .exits(0);
  }

  @Test
  void theCSharpClientPassesStrictly() throws Exception {
    copy("csharp");
    dotnet("build", "--disable-build-servers", "-warnaserror");

    assertClean();
  }

  @Test
  void theCSharpClientBuildsForNetStandardAndRunsOnUnitysRuntime() throws Exception {
    copy("csharp");
    Path sdk = Path.of(dotnet("msbuild", "-getProperty:MSBuildToolsPath").strip());
    dotnet(
        sdk.resolve("Roslyn/bincore/csc.dll").toString(),
        "-nologo",
        "-noconfig",
        "-nostdlib",
        "-langversion:7.3",
        "-warnaserror",
        "-reference:" + sdk.resolve("ref/netstandard.dll"),
        "-out:FakeGame.exe",
        "CrowdControlClient.cs",
        "FakeGame.cs");

    assertClean("--tags", "not @timed and not @reconnect", "--", Cli.tool("mono"), "FakeGame.exe");
  }

  @Test
  void theLuaClientPassesStrictly() throws Exception {
    copy("lua");
    Cli.require(
        new Program(folder, Cli.tool("luajit"), "-e", "require 'socket'").run().code() == 0,
        "LuaSocket is not installed");

    assertClean();
    assertClean("--tags", "@smoke or @text or @ids", "--", Cli.tool("lua5.4"), "game.lua");
  }

  @Test
  void theLuaJsonReaderAcceptsEscapesAndRefusesInvalidJson() throws Exception {
    copy("lua");
    Files.writeString(
        folder.resolve("try.lua"),
        """
        local json = require("json")
        local read = json.decode([[ {"a": [1, null, {"b": false}], "t": "\\u00e9\\u8996\\ud83c\\udf89\\n\\"\\/"} ]])
        print(read.a[3].b, json.encode({ t = read.t }))
        for _, bad in ipairs({ "", "{", '{"a" 1}', "[1,]", '"open', "{} x" }) do print((pcall(json.decode, bad))) end
        """);

    assertThat(new Program(folder, Cli.tool("luajit"), "try.lua").exits(0))
        .isEqualTo("false\t{\"t\":\"é視🎉\\u000a\\u0022/\"}\n" + "false\n".repeat(6));
  }
}
