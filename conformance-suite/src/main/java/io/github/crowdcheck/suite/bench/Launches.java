package io.github.crowdcheck.suite.bench;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.suite.mod.ModOutput;
import io.github.crowdcheck.suite.mod.ModProcess;
import io.github.crowdcheck.suite.rules.Notes;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The launched mod's process, across relaunches. Without a command there is none. */
final class Launches implements AutoCloseable {
  /** The exit codes for SIGINT, SIGKILL and SIGTERM, none of which a crash sends. */
  private static final Set<String> KILLED = Set.of("130", "137", "143");

  private final Settings settings;
  private final Conversation talk;
  private final Service service;
  private final Supplier<Map<String, String>> moreVariables;
  private final ModOutput output;
  private volatile @Nullable ModProcess process;

  Launches(
      Settings settings,
      Conversation talk,
      Service service,
      Supplier<Map<String, String>> moreVariables) {
    this.moreVariables = moreVariables;
    this.settings = settings;
    this.talk = talk;
    this.service = service;
    output = new ModOutput(talk.transcript());
    talk.transcript()
        .subscribe(
            entry ->
                entry
                    .note(Notes.MOD_EXITED)
                    .map(note -> note.value(Notes.CODE))
                    .filter(KILLED::contains)
                    .ifPresent(
                        code ->
                            talk.cancel(
                                "The mod was killed from outside, by a person or for lack of memory"
                                    + " (exit code "
                                    + code
                                    + ").")));
  }

  ModOutput output() {
    return output;
  }

  ModProcess current() {
    return requireNonNull(process);
  }

  /** Ends the last launch, if there is one, and starts another. */
  void launch() {
    end();
    start();
  }

  /** Ends the last launch, if there is one, out of the mock's hearing. */
  void end() {
    if (process != null) {
      service.disappear();
      service.reset();
      close();
      service.forgetMod();
      service.appear();
    }
  }

  void start() {
    Map<String, String> environment = new HashMap<>(service.environment());
    environment.putAll(moreVariables.get());
    process =
        ModProcess.launch(
            settings.command(),
            settings.folderOf(Option.COMMAND),
            environment,
            talk.transcript(),
            output);
  }

  OptionalInt exitCode() {
    ModProcess running = process;
    return running == null ? OptionalInt.empty() : running.exitCode();
  }

  /** Whether the mod is dead. A command that exits may be a launcher whose game lives on. */
  boolean dead() {
    return exitCode().isPresent() && (exitCode().getAsInt() != 0 || !current().anyAlive());
  }

  /** Returns the mod's last words as indented lines, or an empty string. */
  String lastWords() {
    List<String> lines = output.last(8);
    return lines.isEmpty() ? "" : "\nThe mod's last output:\n  " + String.join("\n  ", lines);
  }

  @Override
  public void close() {
    ModProcess running = process;
    if (running != null) {
      running.close();
    }
  }
}
