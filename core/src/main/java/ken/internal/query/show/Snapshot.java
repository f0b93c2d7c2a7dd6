package ken.internal.query.show;

import java.util.Optional;
import ken.internal.engine.Solutions;

/**
 * A model's worlds at one moment.
 *
 * @param solutions the values of the real worlds: their count, and as many as the limit lists
 * @param unreal the same for the worlds that are only supposed
 * @param scene what to draw, if the worlds are few enough
 */
public record Snapshot(Solutions solutions, Solutions unreal, Optional<Scene> scene) {
  public Snapshot showing(Optional<Scene> drawn) {
    return new Snapshot(solutions, unreal, drawn);
  }
}
