package ken.internal.workbench;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import ken.internal.base.source.Source;
import ken.internal.language.elaborate.NamedModel;
import ken.internal.language.elaborate.Vocabulary;
import ken.internal.language.print.StatementPrinter;
import ken.internal.language.print.Words;
import ken.internal.language.print.WorldText;
import ken.internal.language.syntax.Lexer;
import ken.internal.language.syntax.Lexicon;
import ken.internal.language.syntax.Token;
import ken.internal.logic.Model;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Symbol;
import ken.internal.output.PlainText;
import ken.internal.query.common.Result;
import ken.internal.session.Workspace;

/** Help on the language, from help.txt, and on the user's own names. */
final class Help {
  private static final int MOST_CELLS = 8;
  private static final Map<String, String> TOPICS = topics();

  private Help() {}

  private static Map<String, String> topics() {
    Map<String, String> topics = new HashMap<>();
    try (InputStream text = Objects.requireNonNull(Help.class.getResourceAsStream("help.txt"))) {
      for (String section :
          new String(text.readAllBytes(), StandardCharsets.UTF_8)
              .replace("\r", "")
              .split("(?m)^== ", -1)) {
        int headEnd = section.indexOf('\n');
        for (String key : section.substring(0, Math.max(0, headEnd)).split(" ", -1)) {
          topics.put(key, section.substring(headEnd + 1).strip());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    topics.remove("");
    return topics;
  }

  static String overview() {
    return Objects.requireNonNull(TOPICS.get("help"));
  }

  /** Help on the token at or just before the cursor, or else on what its brackets belong to. */
  static Optional<String> at(String entry, int cursor, Workspace workspace) {
    Lexer lexer = new Lexer(Source.verbatim("", entry), 0);
    // For each bracket that is open at the cursor, help on the name before it, as in `count(`.
    Deque<Optional<String>> owners = new ArrayDeque<>();
    Optional<String> word = Optional.empty();
    Optional<String> sign = Optional.empty();
    Token last = null;
    String beforeLast = "";
    for (Token token = lexer.next();
        token.kind() != Token.Kind.END && token.span().start() <= cursor; ) {
      Token next = lexer.next();
      String previous = last == null ? "" : last.span().text();
      boolean touches = token.span().end() >= cursor;
      boolean isBracket = token.kind() == Token.Kind.FIXED && "([{}])".contains(token.text());
      Optional<String> owner = Optional.empty();
      if (isBracket && "([{".contains(token.text())) {
        owner =
            last != null && owns(last, token) ? onToken(beforeLast, last, token, workspace) : owner;
        owners.push(owner);
      } else if (isBracket && !owners.isEmpty()) {
        owner = touches ? owners.element() : owners.pop();
      }
      if (touches && token.kind() == Token.Kind.NAME) {
        word = onToken(previous, token, next, workspace);
      } else if (touches && sign.isEmpty()) {
        sign = owner.isPresent() ? owner : on(token.text(), workspace);
      }
      beforeLast = previous;
      last = token;
      token = next;
    }
    return Stream.concat(Stream.of(word, sign), owners.stream())
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static boolean owns(Token name, Token bracket) {
    return (name.kind() == Token.Kind.NAME || name.is("xor"))
        && !bracket.is("{")
        && (name.span().end() == bracket.span().start() || isModality(name, bracket));
  }

  private static boolean isModality(Token name, Token next) {
    return next.is("[") && Lexicon.MODALITIES.contains(name.text());
  }

  /** In its place a keyword comes before a name of the user's, but `B[` can be an array's cell. */
  private static Optional<String> onToken(
      String previous, Token token, Token next, Workspace workspace) {
    boolean isLanguage =
        (isModality(token, next) && Lexicon.isAlwaysModality(token.text()))
            || (KeywordPlaces.isKeyword(previous, token) && next.kind() != Token.Kind.END);
    return Optional.ofNullable(isLanguage ? TOPICS.get(token.text()) : null)
        .or(() -> on(token.text(), workspace));
  }

  static Optional<String> on(String topic, Workspace workspace) {
    String meaning = new Lexer(Source.typed("", topic), 0).next().text();
    return workspace
        .current()
        .flatMap(model -> inModel(topic, model))
        .or(
            () ->
                Optional.ofNullable(workspace.definitions().get(topic))
                    .map(StatementPrinter::print))
        .or(() -> Optional.ofNullable(workspace.families().get(topic)).map(StatementPrinter::print))
        .or(
            () ->
                Optional.ofNullable(workspace.models().get(topic))
                    .map(model -> PlainText.of(new Result.ModelReady(model.model()))))
        .or(() -> Optional.ofNullable(TOPICS.get(topic.replaceFirst("^:(?=[a-z])", ""))))
        .or(() -> Optional.ofNullable(TOPICS.get(meaning)));
  }

  private static Optional<String> inModel(String name, NamedModel model) {
    Vocabulary vocabulary = model.vocabulary();
    List<Variable> variables = vocabulary.variables(name);
    if (!variables.isEmpty()) {
      List<String> lines = new ArrayList<>();
      variables.stream()
          .limit(MOST_CELLS)
          .forEach(
              variable ->
                  lines.add(
                      "var "
                          + variable.name()
                          + ": "
                          + variable.domain()
                          + " "
                          + Words.observers(variable.observers())));
      return Optional.of(
          String.join("\n", lines)
              + (variables.size() > MOST_CELLS ? "\n(" + variables.size() + " cells in all)" : ""));
    }
    return vocabulary
        .definition(name)
        .map(StatementPrinter::print)
        .or(
            () ->
                vocabulary
                    .kindOf(name)
                    .map(
                        kind ->
                            name
                                + " is "
                                + kind
                                + " of the model "
                                + model.model().name()
                                + sight(name, model.model())));
  }

  private static String sight(String name, Model model) {
    for (Symbol agent : model.agents()) {
      if (agent.name().equals(name)) {
        List<String> seen =
            model.variables().stream()
                .filter(variable -> variable.observers().includes(agent))
                .map(Variable::name)
                .toList();
        return ", who sees " + (seen.isEmpty() ? "nothing" : WorldText.some(seen, MOST_CELLS));
      }
    }
    return "";
  }
}
