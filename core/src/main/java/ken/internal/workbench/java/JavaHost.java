package ken.internal.workbench.java;

import ken.api.Answer;
import ken.api.Session;

/** What Ken does for the Java process. */
public interface JavaHost {
  Session session();

  /** Shows an answer of {@link #session}. */
  void show(Answer answer);

  /** Shows an answer that the Java process made itself: its text, and its displays as JSON. */
  void showRendered(String text, String displays);

  void say(String text);
}
