package ken.internal.language.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Spelling;
import ken.internal.language.syntax.Definition;
import ken.internal.language.syntax.Lexicon;
import ken.internal.language.syntax.NearMisses;
import ken.internal.language.syntax.Term;
import ken.internal.logic.values.Symbol;

/** Says that a name means nothing here, and guesses what was meant. */
final class UnknownNames {
  private static final int NAMES_LISTED = 12;

  private final Vocabulary vocabulary;
  private final Map<String, Definition> outer;
  private final Blocks blocks;

  UnknownNames(Vocabulary vocabulary, Map<String, Definition> outer, Blocks blocks) {
    this.vocabulary = vocabulary;
    this.outer = outer;
    this.blocks = blocks;
  }

  InputError agent(Term.Name name, Scope scope) {
    List<String> agents = vocabulary.agents().stream().map(Symbol::name).toList();
    String known =
        agents.isEmpty()
            ? "declare it with `agents " + name.text() + "`"
            : "the agents are " + some(agents);
    return new InputError(
        name.span(),
        "there is no agent `" + name.text() + "`",
        Spelling.suggestion(name.text(), groupsIn(scope), known));
  }

  InputError any(Term.Name name, Scope scope) {
    String hint = NearMisses.forName(name.text());
    if (name.text().equals("B")) {
      hint = "belief needs a formula after it, as in `B[all] true`";
    }
    if (hint.isEmpty() && blocks.hasIntroduced(name.text())) {
      hint = "a `new` variable lasts only to the end of its block or brackets";
    }
    if (hint.isEmpty()) {
      List<String> own = new ArrayList<>(vocabulary.names());
      String known = own.isEmpty() ? "define it first" : "the names here are " + some(own);
      hint = Spelling.suggestion(name.text(), namesIn(scope), known);
    }
    return new InputError(name.span(), "unknown name `" + name.text() + "`", hint);
  }

  private List<String> namesIn(Scope scope) {
    List<String> names = scope.names();
    names.addAll(vocabulary.names());
    names.addAll(outer.keySet());
    names.addAll(Lexicon.FUNCTIONS);
    names.addAll(Lexicon.STEPS);
    Stream.of(Term.Word.values()).forEach(word -> names.add(word.toString()));
    return names;
  }

  /** The names that may stand for agents. */
  private List<String> groupsIn(Scope scope) {
    List<String> names = scope.names();
    vocabulary.agents().forEach(agent -> names.add(agent.name().replaceFirst("\\[.*", "")));
    names.addAll(List.of("all", "none"));
    return names;
  }

  private static String some(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(names.size(), NAMES_LISTED)))
        + (names.size() > NAMES_LISTED ? ", ..." : "");
  }
}
