package io.github.crowdcheck.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.crowdcheck.faultymods.Fault;
import io.github.crowdcheck.faultymods.FaultyMod;
import io.github.crowdcheck.faultymods.Json;
import io.github.crowdcheck.faultymods.Wire;
import io.github.crowdcheck.suite.result.Progress;
import io.github.crowdcheck.suite.result.Result;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.settings.Option;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A game that was started by hand, and that a scenario breaks. */
class RestartByHandTest {
  @TempDir Path folder;

  private final List<Process> games = new ArrayList<>();
  private int asked;

  /** The sample mod, with the habit that its argument names. */
  public static final class Game {
    public static void main(String[] args) throws IOException {
      Set<Wire> deaf = ConcurrentHashMap.newKeySet();
      AtomicBoolean loading = new AtomicBoolean(args[0].equals("loses-first-request"));
      FaultyMod.run(
          new Fault("", "")
              .requests(
                  Json.ANY,
                  (request, wire) -> {
                    if (!request.has("code") && args[0].equals("exits")) {
                      Runtime.getRuntime().halt(1);
                    } else if (!request.has("code") && args[0].equals("stops-reading")) {
                      deaf.add(wire);
                    } else if (!deaf.contains(wire) && !loading.getAndSet(false)) {
                      wire.toMod(request);
                    }
                  }));
    }
  }

  @AfterEach
  void endGames() {
    games.forEach(Process::destroyForcibly);
  }

  /** Plays a person who starts a game with the next habit whenever CrowdCheck asks. */
  private RunResult run(String connectTimeout, String... habits) {
    Progress person =
        new Progress() {
          @Override
          public void notice(String text) {
            asked += text.contains("restart the game") ? 1 : 0;
            if (text.matches(".*(Start the game now|restart the game).*")
                && games.size() < habits.length) {
              start(habits[games.size()], text.replaceAll(".*:(\\d+).*", "$1"));
            }
          }
        };
    return Trial.of(folder, Game.class)
        .without(Option.COMMAND)
        .without(Option.GAME_CONTROL)
        .with(Option.PORT, "0")
        .with(Option.CONNECT_TIMEOUT, connectTimeout)
        .with(Option.RESPONSE_TIMEOUT, "2s")
        .with(Option.SHRINK_TIMEOUT, "1s")
        .with(Option.SCENARIO, "tcp-message-keepalive-zero", "tcp-test-instant")
        .run(person, new BufferedReader(Reader.nullReader()));
  }

  private void start(String habit, String port) {
    ProcessBuilder builder = new ProcessBuilder(Trial.of(folder, Game.class, habit).command());
    builder.environment().put("CROWDCHECK_PORT", port);
    try {
      games.add(builder.start());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void aModThatOnlyNeedsANewConnectionIsNotRestarted() {
    RunResult run = run("60s", "stops-reading");

    assertThat(Trial.scenario(run, "tcp-test-instant").result()).isEqualTo(Result.PASSED);
    assertThat(asked).isZero();
    assertThat(run.restarts()).isZero();
  }

  @Test
  void aRestartThatNobodyMadeIsNotCounted() {
    RunResult run = run("12s", "exits");

    assertThat(Trial.scenario(run, "tcp-test-instant").reason()).contains("did not come back");
    assertThat(asked).isOne();
    assertThat(run.restarts()).isZero();
  }

  @Test
  void aRestartedGameGetsTimeToBeginAnswering() {
    RunResult run = run("60s", "exits", "loses-first-request");

    assertThat(Trial.scenario(run, "tcp-test-instant").result()).isEqualTo(Result.PASSED);
    assertThat(run.restarts()).isOne();
  }
}
