package io.github.crowdcheck.suite.mod;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModStateTest {
  @ParameterizedTest
  @CsvSource({
    "'', true, MEET",
    "DOUBT ENDED, true, MEET",
    "MET, true, NOTHING",
    "MET DOUBT, true, CHECK",
    "MET BROKEN DOUBT, true, RESTART",
    "MET ENDED BROKEN, false, RELAUNCH",
    "MET DOUBT WORKING, true, NOTHING",
    "MET ENDED, true, CHECK",
    "MET ENDED DOUBT, false, RELAUNCH",
    "MET LOST WORKING, true, GIVE_UP",
    "LOST MET, true, GIVE_UP"
  })
  void pastEventsDecideTheActionBeforeTheNextScenario(
      String events, boolean connected, ModState.Action next) {
    ModState state = ModState.NEW;
    for (String event :
        Pattern.compile("\\w+").matcher(events).results().map(MatchResult::group).toList()) {
      state = state.after(ModState.Event.valueOf(event));
    }

    assertThat(state.next(connected, false)).isEqualTo(next);
  }

  @Test
  void aModThatHasBackedOffIsRelaunched() {
    assertThat(ModState.READY.next(true, true)).isEqualTo(ModState.Action.RELAUNCH);
  }
}
