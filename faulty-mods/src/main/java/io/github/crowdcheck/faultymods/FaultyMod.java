package io.github.crowdcheck.faultymods;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.crowdcheck.samplemod.Channel;
import io.github.crowdcheck.samplemod.ChannelSource;
import io.github.crowdcheck.samplemod.Config;
import io.github.crowdcheck.samplemod.Mod;
import io.github.crowdcheck.samplemod.TcpChannel;
import io.github.crowdcheck.samplemod.cloud.CloudConfig;
import io.github.crowdcheck.samplemod.cloud.CloudMod;
import io.github.crowdcheck.samplemod.cloud.Inbox;
import io.github.crowdcheck.samplemod.cloud.JdkNetwork;
import io.github.crowdcheck.samplemod.cloud.Network;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the sample mod with the faults that its arguments name. */
public final class FaultyMod {
  private FaultyMod() {}

  public static List<Fault> faults() {
    return Stream.of(
            FramingFaults.all(),
            WebSocketFaults.all(),
            RequestFaults.all(),
            ResponseFaults.all(),
            TimerFaults.all(),
            RunningEffectFaults.all(),
            LogFaults.all(),
            ConnectionFaults.all(),
            StatusFaults.all(),
            OverlapFaults.all(),
            AccessFaults.all(),
            RpcFaults.all(),
            EventFaults.all(),
            OutageFaults.all())
        .flatMap(List::stream)
        .toList();
  }

  public static Optional<Fault> fault(String name) {
    return faults().stream().filter(fault -> fault.name().equalsIgnoreCase(name)).findFirst();
  }

  public static void main(String[] args) throws IOException {
    run(
        Arrays.stream(args)
            .map(
                name ->
                    fault(name)
                        .orElseThrow(
                            () -> new IllegalArgumentException("No fault is called " + name)))
            .toArray(Fault[]::new));
  }

  public static void run(Fault... faults) throws IOException {
    run(
        Arrays.stream(faults).flatMap(fault -> WebSocketFaults.meddler(fault).stream()).findFirst(),
        faults);
  }

  /** Runs the mod behind the faults. Those that use the socket themselves go nearest to it. */
  static void run(Optional<Meddler> meddler, Fault... given) throws IOException {
    List<Fault> faults =
        Arrays.stream(given)
            .sorted(
                Comparator.comparing((Fault fault) -> fault.splitter == null)
                    .thenComparing(fault -> fault.connector().isEmpty()))
            .toList();
    BufferedReader keys = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    if (CloudConfig.isChosen()) {
      CloudConfig config = CloudConfig.fromEnvironment();
      if (meddler.isPresent()) {
        config = meddler.get().reroute(config);
      }
      Network network =
          new JdkNetwork(
              config,
              faults.stream()
                  .flatMap(fault -> Stream.ofNullable(fault.inbox))
                  .findFirst()
                  .orElse(Inbox::new));
      for (Fault fault : faults) {
        network = fault.network.apply(network);
      }
      CloudMod mod = new CloudMod(config, network);

      mod.start();
      keys.lines().map(String::strip).forEach(mod::press);
      return;
    }
    Config config = Config.fromEnvironment();
    if (meddler.isPresent()) {
      config = meddler.get().reroute(config);
    }
    Mod mod = new Mod(config.password());
    ChannelSource source = connector(config, faults);
    for (Fault fault : faults) {
      source = fault.connections.apply(source);
    }
    mod.start(source);
    List<BiConsumer<String, Mod>> handlers =
        faults.stream().flatMap(fault -> Stream.ofNullable(fault.onKey)).toList();
    keys.lines()
        .map(String::strip)
        .forEach(
            key -> {
              if (handlers.isEmpty()) {
                mod.press(key);
              }
              handlers.forEach(handler -> handler.accept(key, mod));
            });
  }

  private static Channel wired(Channel app, @Nullable Socket socket, List<Fault> faults) {
    Channel channel = app;
    for (Fault fault : faults) {
      channel = new Wire(channel, socket, fault).start();
    }
    return channel;
  }

  private static ChannelSource connector(Config config, List<Fault> faults) throws IOException {
    if (config.webSocket()) {
      ChannelSource correct = ChannelSource.open(config);
      return () -> wired(correct.connect(), null, faults);
    }
    ServerSocket server =
        config.listens()
            ? new ServerSocket(config.port(), 0, InetAddress.getByName(config.host()))
            : null;
    return () -> {
      Socket socket = server == null ? new Socket(config.host(), config.port()) : server.accept();
      return wired(new TcpChannel(socket), socket, faults);
    };
  }
}
