package ken.internal.workbench;

import java.io.File;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ken.internal.language.syntax.Lexicon;
import ken.internal.output.picture.PictureFormat;
import ken.internal.query.common.Settings;
import ken.internal.session.Workspace;
import ken.internal.workbench.frontend.Completion;

/** Completes Ken text, commands and paths at the cursor. */
final class Completer {
  private static final int MOST_CANDIDATES = 500;
  private static final Pattern PATH =
      Pattern.compile("(?:^\\s*:(?:load|save!?) +\"?|\\bload\\s+\")([^\"\\n]*)$");
  private static final int LOOK_BACK = 200;

  /** Places where only a few words can stand. */
  private static final List<Map.Entry<Pattern, List<String>>> FOLLOWERS =
      List.of(
          Map.entry(ending("set"), Settings.NAMES),
          Map.entry(ending("set\\s+engine"), Settings.ENGINES),
          Map.entry(ending("set\\s+solver"), Settings.SOLVERS),
          Map.entry(ending("set\\s+plans"), Settings.PLANS),
          Map.entry(ending("seen"), List.of("by")),
          Map.entry(ending("hidden"), List.of("from")),
          Map.entry(ending("(?<=}\\s?)instead"), List.of("of")),
          Map.entry(ending("translate\\s[^\\n]*\\sas"), List.of("latex", "smtlib")),
          Map.entry(
              ending("(show|trace)(\\s[^\\n]*)?\\sas"),
              Stream.of(PictureFormat.values())
                  .map(format -> format.name().toLowerCase(Locale.ROOT))
                  .toList()));

  private static final Map<String, String> SIGNS = new TreeMap<>();

  static {
    for (String spellings :
        List.of(
            "∀ forall",
            "∃ exists",
            "¬ neg lnot not",
            "∧ wedge land and",
            "∨ vee lor or",
            "⊕ oplus xor",
            "→ to rightarrow",
            "⇒ implies Rightarrow",
            "↔ leftrightarrow",
            "⇔ iff Leftrightarrow",
            "≠ ne neq",
            "≤ le leq",
            "≥ ge geq",
            "∈ in",
            "⊤ top",
            "⊥ bot",
            "× times",
            "⟨ langle",
            "⟩ rangle")) {
      for (String name : spellings.substring(2).split(" ", -1)) {
        SIGNS.put("\\" + name, spellings.substring(0, 1));
      }
    }
  }

  private Completer() {}

  static Completion at(String entry, int cursor, Workspace workspace) {
    String before = entry.substring(0, cursor);
    Matcher path = PATH.matcher(before);
    if (path.find()) {
      return files(path.start(1), path.group(1));
    }
    int start = cursor;
    while (start > 0 && Lexicon.continuesName(before.codePointBefore(start))) {
      start -= Character.charCount(before.codePointBefore(start));
    }
    if (start > 0 && before.charAt(start - 1) == '\\') {
      String name = before.substring(start - 1);
      return new Completion(
          start - 1,
          SIGNS.containsKey(name) ? List.of(SIGNS.get(name)) : matching(name, SIGNS.keySet()));
    }
    String lead = before.substring(0, start).strip();
    if (lead.equals(":") || lead.equals("%%")) {
      int mark = before.indexOf(lead);
      return new Completion(mark, matching(before.substring(mark), Commands.NAMES));
    }
    return new Completion(start, matching(before.substring(start), choices(lead, workspace)));
  }

  /** What can follow the text {@code lead}. */
  private static Collection<String> choices(String lead, Workspace workspace) {
    String tail = lead.substring(Math.max(0, lead.length() - LOOK_BACK));
    for (Map.Entry<Pattern, List<String>> rule : FOLLOWERS) {
      if (rule.getKey().matcher(tail).find()) {
        return rule.getValue();
      }
    }
    if (ending("use|compare|compare\\s[^\\n]*\\swith").matcher(tail).find()) {
      return workspace.modelNames();
    }
    if (ending("show").matcher(tail).find()) {
      return Stream.concat(workspace.modelNames().stream(), Stream.of("where", "at", "as", "to"))
          .distinct()
          .toList();
    }
    return names(workspace);
  }

  private static Pattern ending(String words) {
    return Pattern.compile("(?<![\\p{L}\\p{N}_])(" + words + ")$");
  }

  static Set<String> names(Workspace workspace) {
    Set<String> names = new TreeSet<>(Lexicon.KEYWORDS);
    names.addAll(Lexicon.FUNCTIONS);
    names.addAll(Lexicon.MODALITIES);
    names.addAll(workspace.definitions().keySet());
    names.addAll(workspace.modelNames());
    workspace.current().ifPresent(model -> names.addAll(model.vocabulary().names()));
    return names;
  }

  private static Completion files(int start, String typed) {
    String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
    File[] entries = new File(folder.isEmpty() ? "." : folder).listFiles();
    List<String> paths = new ArrayList<>();
    for (File entry : entries == null ? new File[0] : entries) {
      if (!entry.isHidden()) {
        paths.add(folder + entry.getName() + (entry.isDirectory() ? "/" : ""));
      }
    }
    return new Completion(start, matching(typed, paths));
  }

  private static List<String> matching(String prefix, Collection<String> choices) {
    return choices.stream()
        .filter(choice -> choice.startsWith(prefix))
        .sorted()
        .limit(MOST_CANDIDATES)
        .toList();
  }
}
