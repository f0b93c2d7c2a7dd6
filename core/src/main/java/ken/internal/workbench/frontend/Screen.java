package ken.internal.workbench.frontend;

import java.util.List;
import ken.internal.output.Display;
import ken.internal.session.Listener;

/** Where an entry's output goes. Any thread may call it. */
public interface Screen extends Listener {
  /** A whole message. */
  void say(String text);

  /** Word that something was left undone. */
  default void note(String text) {
    say(text);
  }

  /** An answer that is already rendered, as text and for a notebook. */
  default void show(String text, List<Display> displays) {
    say(text);
  }

  /** A piece of what Java code prints, perhaps after the entry has ended. */
  void print(String text, boolean isError);

  /** A line about work under way, to replace the last one. It must go before any other output. */
  void progress(String line);
}
