package ken.internal.query.reason;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ken.internal.language.print.WorldText;
import ken.internal.logic.values.Value;
import ken.internal.query.worlds.Place;

/**
 * Names the worlds of one reason. A world too long to repeat is described once, and numbered for
 * later sentences.
 */
final class WorldNames {
  private final Map<List<Value>, Integer> numbers = new HashMap<>();

  /** Such as "at (May, 15)". Of long worlds, the one where the reason starts is "here". */
  String at(Place place) {
    if (WorldText.isSmall(place.shown())) {
      return "at " + WorldText.brief(place.shown());
    }
    return number(place) == 1 ? "here" : "at world " + number(place);
  }

  /** Names a world beside another. */
  String other(Place there, Place here) {
    if (there.shown().values().equals(here.shown().values())) {
      return there.world().values().equals(here.world().values())
          ? "this very world"
          : "a world with the same values";
    }
    if (WorldText.isSmall(there.shown())) {
      return WorldText.brief(there.shown());
    }
    number(here);
    return (number(there) == 1 ? "the first world" : "world " + number(there))
        + " (with instead "
        + WorldText.differences(there.shown(), here.shown())
        + ")";
  }

  private int number(Place place) {
    return numbers.computeIfAbsent(place.shown().values(), key -> numbers.size() + 1);
  }
}
