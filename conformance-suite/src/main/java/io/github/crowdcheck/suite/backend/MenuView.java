package io.github.crowdcheck.suite.backend;

import io.github.crowdcheck.mock.effect.Menu;
import io.github.crowdcheck.suite.pack.Offer;
import java.util.List;

/** The menu as viewers see it, after the mod's updates. */
public interface MenuView {
  /** Whether the mod has sent an update in this run. */
  boolean updated();

  /** Whether the mod has no more menu updates to send. Call it under the transcript's monitor. */
  boolean settled();

  /** Returns the effects that are known to be on the menu. */
  List<Offer> offers();

  /**
   * Whether it is on the menu, judged only by the reports about this exact name.
   *
   * @param visibility whether that means hidden, or else greyed out
   */
  boolean isOn(Menu.Kind kind, String name, boolean visibility);
}
