package io.github.crowdcheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** From the zip and a pack file to a verdict. */
class InstallIT {
  @TempDir Path folder;

  @Test
  void twoCommandsLeadFromAPackToAVerdict() throws Exception {
    for (String name : List.of("mod.py", "ToyGame.cs")) {
      Files.copy(Cli.ROOT.resolve("examples/python").resolve(name), folder.resolve(name));
    }

    Cli.Outcome init =
        Cli.run(
            folder, "init", "--pack", "ToyGame.cs", "--", Cli.tool("python3", "python"), "mod.py");
    String written = Files.readString(folder.resolve("crowdcheck.yaml"));
    Cli.Outcome run = Cli.run(folder, "run", "--tags", "@smoke");
    Cli.Outcome again = Cli.run(folder, "init", "--pack", "ToyGame.cs");

    assertThat(init.text())
        .contains("Proposed instant effect: heal", "Proposed timed effect: slow");
    assertThat(run.text())
        .containsSubsequence(
            "The instant effect is heal",
            "127.0.0.1:28432",
            "so this is not a verdict on the mod.");
    assertThat(again.code()).isEqualTo(2);
    assertThat(folder.resolve("crowdcheck.yaml")).hasContent(written);
    assertThat(Cli.run(folder, "init", "--force", "--pack", "ToyGame.cs").code()).isZero();
    assertThat(folder.resolve("crowdcheck.yaml")).content().contains("# command:");
  }

  @Test
  void theZipRunsTheDemoFromAFolderWithSpaces() throws Exception {
    Path home = folder.resolve("my tools");
    try (FileSystem zip =
        FileSystems.newFileSystem(Cli.ROOT.resolve("cli/target/crowdcheck.zip"))) {
      Files.createDirectory(home);
      for (String name : List.of("crowdcheck", "crowdcheck.cmd", "crowdcheck.jar")) {
        Files.copy(zip.getPath("crowdcheck", name), home.resolve(name));
      }
    }
    List<String> command =
        new ArrayList<>(
            Cli.WINDOWS
                ? List.of(home.resolve("crowdcheck.cmd").toString())
                : List.of("sh", home.resolve("crowdcheck").toString()));
    command.addAll(List.of("demo", "--tags", "@smoke"));
    ProcessBuilder launcher =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    launcher.environment().put("LC_ALL", "C");

    Process demo = launcher.start();

    assertThat(new String(demo.getInputStream().readAllBytes(), UTF_8))
        .contains("so this is not a verdict on the mod.")
        .doesNotContain("Building");
    assertThat(demo.waitFor()).isZero();
  }

  @Test
  void anOldJavaCanLoadTheEntryPoint() throws IOException {
    try (JarFile jar = new JarFile(Cli.ROOT.resolve("cli/target/crowdcheck.jar").toFile())) {
      String entry =
          jar.getManifest().getMainAttributes().getValue("Main-Class").replace('.', '/') + ".class";

      assertThat(jar.getInputStream(jar.getEntry(entry)).readNBytes(8)[7])
          .as("the class file version of Java 8")
          .isEqualTo((byte) 52);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void bashCompletesAConnector() throws Exception {
    Files.writeString(folder.resolve("complete"), Cli.run(folder, "completion", "bash").text());

    Process bash =
        new ProcessBuilder(
                Cli.tool("bash"),
                "-c",
                ". ./complete; COMP_LINE='crowdcheck run --connector Pu'; COMP_WORDS=($COMP_LINE);"
                    + " COMP_CWORD=3; _complete_crowdcheck; echo $COMPREPLY")
            .directory(folder.toFile())
            .start();

    assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8)).contains("PubSub");
  }
}
