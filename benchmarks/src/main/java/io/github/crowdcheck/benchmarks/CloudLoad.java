package io.github.crowdcheck.benchmarks;

import io.github.crowdcheck.mock.cloud.MockCloud;
import io.github.crowdcheck.mock.cloud.state.CloudPurchase;
import io.github.crowdcheck.mock.cloud.state.CloudSettings;
import io.github.crowdcheck.mock.cloud.state.Player;
import io.github.crowdcheck.mock.effect.Effect;
import io.github.crowdcheck.mock.effect.LifeCycle;
import io.github.crowdcheck.mock.pack.GamePack;
import io.github.crowdcheck.mock.tls.LocalCa;
import io.github.crowdcheck.mock.transcript.MaskingFilter;
import io.github.crowdcheck.mock.transcript.Transcript;
import io.github.crowdcheck.mock.transcript.TranscriptWriter;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Carries a hundred effects for each of 100 and of 1,000 linked players through the mock cloud,
 * over PubSub with a socket for each player and by polling. The transcript is masked and written,
 * to nowhere.
 */
public final class CloudLoad {
  private static final int EFFECTS_EACH = 100;
  private static final int TENFOLD = 10;

  /**
   * What a load came to.
   *
   * @param lost effects that did not arrive, or whose success the mock did not take
   * @param misrouted effects that arrived for another player, or twice
   * @param megabytes the heap in use at the end, the client's included, beyond that of an idle mock
   */
  record Outcome(long delivered, long lost, long misrouted, double seconds, double megabytes) {}

  private CloudLoad() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path home = Files.createDirectories(Path.of("target", "crowdcheck-ca"));
    boolean met = true;
    System.out.printf(
        "%-12s %8s %8s %5s %10s %8s %8s%n",
        "", "players", "effects", "lost", "misrouted", "seconds", "heap MB");
    for (boolean pubSub : List.of(true, false)) {
      carry(home, pubSub, 100, 3 * EFFECTS_EACH); // A cold start would flatter the larger load.
      Outcome tenth = report(home, pubSub, 100);
      Outcome full = report(home, pubSub, 100 * TENFOLD);
      double time = full.seconds() / tenth.seconds();
      double memory = full.megabytes() / tenth.megabytes();
      System.out.printf(
          Locale.ROOT,
          "Ten times the load took %.1f times as long, and %.1f times the memory%n",
          time,
          memory);
      met &=
          tenth.lost() + tenth.misrouted() + full.lost() + full.misrouted() == 0
              && time <= TENFOLD
              && memory <= TENFOLD;
    }
    System.exit(met ? 0 : 1);
  }

  private static Outcome report(Path home, boolean pubSub, int players)
      throws IOException, InterruptedException {
    Outcome outcome = carry(home, pubSub, players, EFFECTS_EACH);
    System.out.printf(
        Locale.ROOT,
        "%-12s %,8d %,8d %5d %10d %8.1f %8.0f%n",
        pubSub ? "PubSub" : "HttpPolling",
        players,
        outcome.delivered(),
        outcome.lost(),
        outcome.misrouted(),
        outcome.seconds(),
        outcome.megabytes());
    return outcome;
  }

  /** Links the players, then buys one effect for each at a time. */
  static Outcome carry(Path home, boolean pubSub, int players, int effectsEach)
      throws IOException, InterruptedException {
    Transcript transcript = new Transcript();
    transcript.subscribe(
        new MaskingFilter(
            transcript.secrets(), new TranscriptWriter(Writer.nullWriter(), Map.of(), false)));
    CloudSettings settings =
        new CloudSettings(null, null, null, GamePack.selling(List.of(Effect.of("heal"))), true);
    try (MockCloud mock =
            MockCloud.start(
                settings,
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                LocalCa.in(home),
                transcript);
        LinkedPlayers game = new LinkedPlayers(mock)) {
      double idle = megabytes();
      long began = System.nanoTime();
      List<Player> linked = IntStream.rangeClosed(1, players).mapToObj(Player::new).toList();
      for (Player player : linked) {
        game.link(pubSub);
        mock.await(
            cloud -> !pubSub || mock.pubSub().isSubscribed("pub", player), Contender.PATIENCE);
      }
      long delivered = 0;
      long misrouted = 0;
      for (int round = 0; round < effectsEach; round++) {
        List<CloudPurchase> bought =
            linked.stream()
                .map(player -> mock.with(cloud -> cloud.sales().buy(player, Effect.of("heal"))))
                .toList();
        if (!pubSub) {
          game.poll();
        }
        long end = System.nanoTime() + Contender.PATIENCE.toNanos();
        for (int at = 0; at < players; at++) {
          CloudPurchase purchase = bought.get(at);
          boolean done =
              mock.await(
                  cloud -> purchase.phase() == LifeCycle.Phase.DONE,
                  Duration.ofNanos(end - System.nanoTime()));
          List<String> receivers =
              Objects.requireNonNullElse(game.received.remove(purchase.id()), List.of());
          delivered += done && !receivers.isEmpty() ? 1 : 0;
          misrouted +=
              receivers.isEmpty() || receivers.equals(List.of(linked.get(at).ccUid())) ? 0 : 1;
        }
      }
      double seconds = (System.nanoTime() - began) / 1e9;
      return new Outcome(
          delivered,
          (long) players * effectsEach - delivered,
          misrouted + game.received.size(),
          seconds,
          megabytes() - idle);
    }
  }

  private static double megabytes() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    return memory.getHeapMemoryUsage().getUsed() / 1e6;
  }
}
