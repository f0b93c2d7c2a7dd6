package ken.internal.workbench.frontend;

import ken.internal.session.Listener;

/** Where an entry's output goes. Any thread may call it. */
public interface Screen extends Listener {
  /** A whole message. */
  void say(String text);

  /** A piece of what Java code prints. */
  void print(String text, boolean isError);

  /** A line about work under way, to replace the last one. It must go before any other output. */
  void progress(String line);
}
