package ken.internal.workbench.java;

import com.google.gson.Gson;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import ken.api.Answer;
import ken.api.Session;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.Workers;
import ken.internal.output.Display;
import ken.internal.session.api.ResultAnswer;
import org.jspecify.annotations.Nullable;

/**
 * How the code that JShell compiles reaches Ken. Users see only {@code session} and {@code
 * display}.
 */
public final class JavaBridge {
  private static final int MOST_CHARACTERS = 2_000_000;

  private static volatile @Nullable JavaHost host;

  private JavaBridge() {}

  static void connect(JavaHost ken) {
    host = ken;
  }

  public static Session session() {
    return Objects.requireNonNull(host).session();
  }

  public static void display(@Nullable Object value) {
    JavaHost ken = Objects.requireNonNull(host);
    if (value instanceof ResultAnswer own) {
      // It came from Session.open(), so its result is in this process and cannot leave it.
      Budget budget = Budget.unlimited();
      List<Display> displays = Workers.call(budget, () -> Display.of(own.result(), false, budget));
      ken.showRendered(own.text(), new Gson().toJson(displays));
    } else if (value instanceof Answer answer) {
      ken.show(answer);
    } else if (value instanceof List<?> list
        && !list.isEmpty()
        && list.stream().allMatch(Answer.class::isInstance)) {
      list.forEach(JavaBridge::display);
    } else {
      String text = Arrays.deepToString(new Object[] {value});
      int length = text.length() - 2;
      ken.say(
          length <= MOST_CHARACTERS
              ? text.substring(1, 1 + length)
              : text.substring(1, 1 + MOST_CHARACTERS)
                  + "\n(cut here; it has "
                  + length
                  + " characters)");
    }
  }
}
