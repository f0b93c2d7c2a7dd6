package ken.internal.workbench;

import ken.internal.base.budget.Budget;
import ken.internal.output.PlainText;
import ken.internal.query.common.Result;
import ken.internal.workbench.frontend.Screen;

/** Keeps what is shown as plain text. */
public final class RecordingScreen implements Screen {
  private final StringBuilder shown = new StringBuilder();

  /** What was shown since the last call. */
  public synchronized String take() {
    String text = shown.toString().strip();
    shown.setLength(0);
    return text;
  }

  public synchronized void await(String text) throws InterruptedException {
    while (shown.indexOf(text) < 0) {
      wait();
    }
  }

  @Override
  public void hear(Result result, boolean alone, Budget budget) {
    say(PlainText.of(result));
  }

  @Override
  public void say(String text) {
    print(text + "\n", false);
  }

  @Override
  public synchronized void print(String text, boolean isError) {
    shown.append(text);
    notifyAll();
  }

  @Override
  public void progress(String line) {}
}
