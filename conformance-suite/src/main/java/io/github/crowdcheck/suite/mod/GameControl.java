package io.github.crowdcheck.suite.mod;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.suite.settings.ChannelOptions;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.Settings;
import io.github.crowdcheck.suite.side.SideChannels;
import io.github.crowdcheck.suite.text.Consoles;
import io.github.crowdcheck.suite.text.Folders;
import io.github.crowdcheck.suite.windows.WindowsConsole;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A way to have the game paused and resumed. */
@FunctionalInterface
public interface GameControl {
  /** How long a user's command may take. */
  Duration COMMAND_LIMIT = Duration.ofSeconds(30);

  /** Pauses or resumes the game, and returns once that has been asked for or confirmed. */
  void setPaused(boolean paused) throws IOException, InterruptedException;

  /** Writes {@code pause} or {@code resume} to whichever launch of the mod is current. */
  static GameControl stdin(Supplier<ModProcess> mod) {
    return paused -> mod.get().type(paused ? "pause" : "resume");
  }

  /**
   * Sends the user's messages on the first side channel, a moment apart, so that a button's press
   * and release fall in different frames.
   */
  static GameControl sideChannel(ChannelOptions options, SideChannels channels) {
    return paused -> {
      for (String message : options.messages(paused)) {
        channels.send(options.all().keySet().iterator().next(), message);
        TimeUnit.MILLISECONDS.sleep(60);
      }
    };
  }

  static GameControl prompt(BufferedReader keyboard, Consumer<String> screen) {
    return paused -> {
      // An Enter that was pressed earlier is not an answer. Input from a script is kept.
      WindowsConsole.of(WindowsConsole.Standard.IN).ifPresent(WindowsConsole::discardInput);
      while (Consoles.interactive() && keyboard.ready() && keyboard.read() >= 0) {
        // It is discarded.
      }
      screen.accept((paused ? "Pause" : "Resume") + " the game now, then press Enter here.");
      if (keyboard.readLine() == null) {
        throw new IOException("standard input is closed, so nobody can answer the prompt");
      }
    };
  }

  static GameControl command(Settings settings, Map<String, String> environment) {
    return paused -> {
      Option option = paused ? Option.PAUSE_COMMAND : Option.RESUME_COMMAND;
      String line = (paused ? settings.pauseCommand() : settings.resumeCommand()).orElseThrow();
      Path folder = Folders.temporary("command");
      Path log = folder.resolve("output");
      ProcessBuilder builder =
          new ProcessBuilder(Commands.shell(line))
              .directory(settings.folderOf(option).toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile());
      // The proxy and trust settings are for the game alone.
      environment.entrySet().stream()
          .filter(variable -> variable.getKey().startsWith("CROWDCHECK_"))
          .forEach(variable -> builder.environment().put(variable.getKey(), variable.getValue()));
      Process process = builder.start();
      try (Reader said = new InputStreamReader(Files.newInputStream(log), UTF_8)) {
        process.getOutputStream().close();
        if (!process.waitFor(COMMAND_LIMIT.toSeconds(), TimeUnit.SECONDS)) {
          throw new IOException(
              option.flag() + " did not end within " + COMMAND_LIMIT.toSeconds() + " s");
        }
        if (process.exitValue() != 0) {
          char[] start = new char[300];
          String words = new String(start, 0, Math.max(0, said.read(start))).strip();
          throw new IOException(
              option.flag()
                  + " exited with code "
                  + process.exitValue()
                  + (words.isEmpty() ? "" : ": " + words));
        }
      } finally {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        Folders.discard(folder);
      }
    };
  }
}
