package io.github.crowdcheck.suite.mod;

import static java.util.Objects.requireNonNull;

import io.github.crowdcheck.suite.backend.Backend;
import io.github.crowdcheck.suite.conversation.JudgedConversation;
import io.github.crowdcheck.suite.rules.RunNote;
import io.github.crowdcheck.suite.settings.Option;
import io.github.crowdcheck.suite.settings.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The launched mod's process, across relaunches. Without a command there is none. */
public final class ModLauncher implements AutoCloseable {

  private final Settings settings;
  private final JudgedConversation conversation;
  private final Backend backend;
  private final Supplier<Map<String, String>> moreVariables;
  private final ModOutput output;
  private volatile @Nullable ModProcess process;

  public ModLauncher(
      Settings settings,
      JudgedConversation conversation,
      Backend backend,
      Supplier<Map<String, String>> moreVariables) {
    this.moreVariables = moreVariables;
    this.settings = settings;
    this.conversation = conversation;
    this.backend = backend;
    output = new ModOutput(conversation.transcript());
    conversation.onCancel(this::expectExit);
    conversation
        .transcript()
        .subscribe(
            entry ->
                entry
                    .note(RunNote.ModExited.class)
                    .filter(RunNote.ModExited::killed)
                    .map(RunNote.ModExited::code)
                    .ifPresent(
                        code ->
                            conversation.cancel(
                                "The mod was killed from outside, by a person or for lack of memory"
                                    + " (exit code "
                                    + code
                                    + ").")));
  }

  public ModOutput output() {
    return output;
  }

  public ModProcess current() {
    return requireNonNull(process);
  }

  /** Ends the last launch, if there is one, and starts another. */
  public void launch() {
    end();
    start();
  }

  /**
   * Ends the last launch, if there is one. The mock disconnects first, so the exit is not judged.
   */
  public void end() {
    if (process != null) {
      expectExit();
      backend.disappear();
      backend.reset();
      close();
      backend.forgetMod();
      backend.appear();
    }
  }

  /** Stops noting an exit, as the kit is about to cause one. */
  public void expectExit() {
    Optional.ofNullable(process).ifPresent(ModProcess::expectExit);
  }

  public void start() {
    Map<String, String> environment = new HashMap<>(backend.environment());
    environment.putAll(moreVariables.get());
    process =
        ModProcess.launch(
            settings.command(),
            settings.folderOf(Option.COMMAND),
            environment,
            conversation.transcript(),
            output);
  }

  public OptionalInt exitCode() {
    ModProcess running = process;
    return running == null ? OptionalInt.empty() : running.exitCode();
  }

  /** Whether the mod is dead. A command that exits may be a launcher whose game lives on. */
  boolean dead() {
    return exitCode().isPresent() && (exitCode().getAsInt() != 0 || !current().anyAlive());
  }

  /** Returns the mod's last output as indented lines, or an empty string. */
  String lastOutput() {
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
