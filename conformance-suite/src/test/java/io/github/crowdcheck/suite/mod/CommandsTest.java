package io.github.crowdcheck.suite.mod;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
  @Test
  void aWindowsProgramIsFoundByItsExtension(@TempDir Path folder) throws IOException {
    Path tools = Files.createDirectory(folder.resolve("my tools"));
    Files.createFile(tools.resolve("npm"));
    Path script = Files.createFile(tools.resolve("npm.cmd"));

    assertThat(Commands.findOnWindows("npm", folder, "nowhere;" + tools, ".EXE;.CMD"))
        .contains(script);
    assertThat(Commands.findOnWindows("npm.cmd", tools, null, null)).contains(script);
    assertThat(Commands.findOnWindows("node", folder, tools.toString(), null)).isEmpty();
  }
}
