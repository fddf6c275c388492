package io.github.crowdcheck.suite.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The settings as text, for a report or a transcript. The password is left out. */
final class SettingsSummary {
  private final Settings settings;
  private final Map<String, String> shown = new LinkedHashMap<>();

  SettingsSummary(Settings settings) {
    this.settings = settings;
    show(Option.CONNECTOR, settings.connector().vendorName());
  }

  Map<String, String> forTranscript() {
    Settings.OF_A_RECORDING.forEach(this::showAsGiven);
    showAsGiven(Option.NOTE);
    show(Option.CONNECTOR, settings.connector().vendorName());
    return shown;
  }

  Map<String, String> forReport() {
    show(Option.HOST, settings.host());
    show(Option.PORT, settings.port());
    show(
        Option.COMMAND,
        settings.launched() ? String.join(" ", settings.command()) : "none (started by hand)");
    showEffects(Option.INSTANT_EFFECT, settings.instantEffects());
    showEffects(Option.TIMED_EFFECT, settings.timedEffects());
    show(Option.GAME_CONTROL, settings.gameControl().label());
    if (settings.connector().cloud()) {
      showCloud(settings.cloud());
    } else {
      showApp(settings.app());
    }
    settings.pack().ifPresent(pack -> show(Option.PACK, pack.file()));
    settings.baseline().ifPresent(file -> show(Option.BASELINE, file));
    show(Option.RESPONSE_TIMEOUT, settings.responseTimeout().toMillis() + "ms");
    show(Option.CONNECT_TIMEOUT, settings.connectTimeout().toMillis() + "ms");
    show(Option.RECONNECT_TIMEOUT, settings.reconnectTimeout().toMillis() + "ms");
    showAsGiven(Option.TAGS);
    if (!settings.scenarios().isEmpty()) {
      show(Option.SCENARIO, String.join(", ", settings.scenarios()));
    }
    if (settings.jobs().copies() > 1) {
      show(Option.JOBS, settings.jobs().copies());
    }
    if (settings.jobs().shuffled()) {
      show(Option.SHUFFLE, true);
    }
    show(Option.STRICT, settings.strict());
    show(Option.SEED, settings.seed());
    return shown;
  }

  private void showCloud(CloudOptions cloud) {
    show(Option.APP_ID, settings.text(Option.APP_ID).orElse("any"));
    show(Option.PACK_ID, settings.text(Option.PACK_ID).orElse("any"));
    show(Option.PLAYERS, cloud.players());
    show(Option.TLS, cloud.tls());
    show(Option.NO_REDIRECT, !cloud.redirect());
  }

  private void showApp(AppOptions app) {
    shown.put("login", settings.password().isPresent() ? "SendKey, " + app.digest() : "none");
    show(Option.ENCODING, app.encoding().name());
    show(Option.MESSAGE_FORMAT, app.shape().format().vendorName());
    for (Option option :
        List.of(
            Option.QUANTITY_FORMAT,
            Option.ALLOWED_REQUEST_TYPES,
            Option.SENT_REQUEST_TYPES,
            Option.STATE_POLL_INTERVAL,
            Option.ALLOWED_FIELDS,
            Option.OMITTED_FIELDS,
            Option.QUIRKS)) {
      settings
          .values()
          .given(option)
          .ifPresent(value -> show(option, String.join(", ", value.items())));
    }
  }

  private void showEffects(Option option, List<String> codes) {
    show(option, codes.isEmpty() ? "none chosen" : String.join(", ", codes));
  }

  private void showAsGiven(Option option) {
    settings
        .values()
        .given(option)
        .ifPresent(
            value ->
                show(option, option.takesList() ? String.join(",", value.texts()) : value.text()));
  }

  private void show(Option option, Object value) {
    shown.put(option.key(), value.toString());
  }
}
