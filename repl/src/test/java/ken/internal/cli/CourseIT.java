package ken.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The lessons in notebooks/: their order, and their exercises as a teacher marks them. */
class CourseIT {
  private static final Path COURSE = Command.TOP.resolve("notebooks");
  private static final String CHECK = "# The check: leave it as it is.";

  /** In the order of the index. */
  static List<String> lessons() throws IOException {
    return found("]\\((\\w+)\\.ipynb\\)", Files.readString(COURSE.resolve("README.md")));
  }

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  @Test
  void theIndexListsEveryLessonOnce() throws IOException {
    assertThat(COURSE.toFile().list((folder, name) -> name.endsWith(".ipynb")))
        .containsExactlyInAnyOrderElementsOf(
            lessons().stream().map(name -> name + ".ipynb").toList());
  }

  @ParameterizedTest
  @MethodSource("lessons")
  void aLessonLinksItsNeighboursAtTopAndFoot(String name) throws IOException {
    List<String> order = lessons();
    int place = order.indexOf(name);
    List<String> neighbours =
        IntStream.of(place - 1, place + 1)
            .filter(other -> other >= 0 && other < order.size())
            .mapToObj(order::get)
            .toList();
    Lesson lesson = Lesson.read(name);
    for (String text : List.of(lesson.source(1), lesson.source(lesson.cells().size()))) {
      assertThat(text).contains("Lesson " + (place + 1) + " of [the course](README.md)");
      assertThat(found("]\\((\\w+)\\.ipynb\\)", text)).isEqualTo(neighbours);
      assertThat(found("]\\(([\\w./]+)\\)", text))
          .allSatisfy(link -> assertThat(COURSE.resolve(link)).exists());
    }
  }

  @ParameterizedTest
  @MethodSource("lessons")
  void exercisesFailUntouchedAndPassWithTheirSolutions(String name, @TempDir Path folder)
      throws Exception {
    Lesson lesson = Lesson.read(name);
    List<Integer> exercises = lesson.exercises();
    List<String> solutions =
        found(
            "(?s)```ken\n(.*?)```", Files.readString(COURSE.resolve("solutions/" + name + ".md")));
    assertThat(exercises).isNotEmpty().hasSameSizeAs(solutions);
    assertThat(marks(COURSE.resolve(name + ".ipynb"), 1)).isEqualTo(all(exercises, "failed"));

    for (int i = 0; i < exercises.size(); i++) {
      lesson.fillIn(exercises.get(i), solutions.get(i));
    }
    Path solved = Files.writeString(folder.resolve(name + ".ipynb"), lesson.json().toString());
    assertThat(marks(solved, 0)).isEqualTo(all(exercises, "met"));
  }

  private static List<String> all(List<Integer> cells, String mark) {
    return cells.stream().map(cell -> cell + " " + mark).toList();
  }

  /** Each expect's cell and fate. No cell may give an error or an unknown answer. */
  private static List<String> marks(Path notebook, int status) throws Exception {
    Command.Ended ended = Command.ken("run", "--json", notebook).run();
    List<String> marks = new ArrayList<>();
    for (String line : ended.out().lines().toList()) {
      JsonObject answer = JsonParser.parseString(line).getAsJsonObject();
      assertThat(answer.keySet()).as(line).doesNotContain("error", "reason");
      if (answer.has("expect")) {
        marks.add(answer.get("cell").getAsInt() + " " + answer.get("expect").getAsString());
      }
    }
    assertThat(ended.status()).as("%s%n%s", marks, ended.err()).isEqualTo(status);
    return marks;
  }

  /** Cells count from 1, as in {@code ken run}. */
  private record Lesson(JsonObject json) {
    static Lesson read(String name) throws IOException {
      String text = Files.readString(COURSE.resolve(name + ".ipynb"));
      return new Lesson(JsonParser.parseString(text).getAsJsonObject());
    }

    JsonArray cells() {
      return json.getAsJsonArray("cells");
    }

    JsonObject cell(int number) {
      return cells().get(number - 1).getAsJsonObject();
    }

    String source(int number) {
      return cell(number).getAsJsonArray("source").asList().stream()
          .map(JsonElement::getAsString)
          .collect(Collectors.joining());
    }

    List<Integer> exercises() {
      return IntStream.rangeClosed(1, cells().size()).filter(this::isExercise).boxed().toList();
    }

    private boolean isExercise(int number) {
      JsonArray tags = cell(number).getAsJsonObject("metadata").getAsJsonArray("tags");
      return tags != null && tags.contains(new JsonPrimitive("exercise"));
    }

    void fillIn(int number, String answer) {
      String untouched = source(number);
      assertThat(untouched).contains(CHECK);
      cell(number).addProperty("source", answer + untouched.substring(untouched.indexOf(CHECK)));
    }
  }
}
