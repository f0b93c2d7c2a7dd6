package ken.internal.language.elaborate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.language.print.Notation;
import ken.internal.language.print.SyntaxText;
import ken.internal.language.syntax.Definition;
import ken.internal.language.syntax.Lexer;
import ken.internal.language.syntax.Term;
import ken.internal.language.syntax.Token;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;

/**
 * The moves that a list of calls and sets of calls stands for, each with text that calls it
 * anywhere.
 */
public final class MoveList {
  /** A program with its arguments. */
  public record Move(String text, Program program) {}

  private final Elaborator elaborator;
  private final Origin origin;

  private MoveList(Elaborator elaborator, Origin origin) {
    this.elaborator = elaborator;
    this.origin = origin;
  }

  /** In order, and each only once. */
  public static List<Move> of(List<Term> terms, Elaborator elaborator, Origin origin) {
    MoveList list = new MoveList(elaborator, origin);
    Map<String, Move> moves = new LinkedHashMap<>();
    for (Term term : terms) {
      List<Program.Sequence> programs = elaborator.calls(term);
      List<String> texts = new ArrayList<>();
      list.addCalls(term, Scope.EMPTY, texts);
      for (int i = 0; i < programs.size(); i++) {
        moves.putIfAbsent(texts.get(i), new Move(texts.get(i), programs.get(i)));
      }
    }
    return List.copyOf(moves.values());
  }

  /** The term is known to stand for programs. */
  private void addCalls(Term term, Scope scope, List<String> texts) {
    if (term instanceof Term.Braces braces) {
      braces.elements().forEach(element -> addCalls(element, scope, texts));
    } else if (term instanceof Term.Comprehension set) {
      elaborator
          .binding()
          .each(set.binders(), scope, inner -> addCalls(set.element(), inner, texts));
    } else if (term instanceof Term.TwoReadings both) {
      addCalls(elaborator.hasOwnB(scope) ? both.asCell() : both.asBelief(), scope, texts);
    } else if (term instanceof Term.Conditional choice) {
      addCalls(
          Exprs.is(elaborator.formula(choice.test(), scope), true)
              ? choice.whenTrue()
              : choice.whenFalse(),
          scope,
          texts);
    } else if (term instanceof Term.Call call) {
      addCall(call.name(), call.arguments(), scope, texts);
    } else if (term instanceof Term.Name name) {
      if (scope.find(name.text()) instanceof Denotation.Deferred argument) {
        addCalls(argument.term, argument.scope, texts);
      } else {
        addCall(name, List.of(), scope, texts);
      }
    }
  }

  private void addCall(Term.Name name, List<Term> arguments, Scope scope, List<String> texts) {
    Denotation found = elaborator.find(name.text(), scope);
    if (found instanceof Denotation.Deferred passed) {
      found = elaborator.meaning(passed.term, passed.scope);
    }
    Definition definition = ((Denotation.Callable) Objects.requireNonNull(found)).definition();
    if (definition instanceof Definition.Def def) {
      Scope inner = Scope.inside(new Scope.Frame(definition, scope.frame()));
      for (int i = 0; i < arguments.size(); i++) {
        inner =
            inner.with(
                def.parameters().get(i).text(), new Denotation.Deferred(arguments.get(i), scope));
      }
      addCalls(def.body(), inner, texts);
    } else {
      String called = definition.name().text();
      StringJoiner text = new StringJoiner(", ", called + "(", ")").setEmptyValue(called);
      arguments.forEach(argument -> text.add(argument(argument, scope)));
      texts.add(text.toString());
    }
  }

  /** As it was written, unless it has a name that is bound only where it stands. */
  private String argument(Term term, Scope scope) {
    String written = SyntaxText.line(term, Notation.TEXT);
    Lexer lexer = new Lexer(Source.typed("", written), 0);
    boolean isClosed = true;
    for (Token token = lexer.next(); token.kind() != Token.Kind.END; token = lexer.next()) {
      isClosed &= token.kind() != Token.Kind.NAME || scope.find(token.text()) == null;
    }
    if (isClosed) {
      return written;
    } else if (term instanceof Term.Name name
        && scope.find(name.text()) instanceof Denotation.Deferred passed) {
      return argument(passed.term, passed.scope);
    }
    Denotation meaning;
    try {
      meaning = elaborator.meaning(term, scope);
    } catch (InputError neverRead) {
      return written;
    }
    if (!hasProgram(meaning)) {
      return value(meaning);
    }
    List<String> calls = new ArrayList<>();
    addCalls(term, scope, calls);
    return meaning instanceof Denotation.Steps
        ? calls.get(0)
        : "{" + String.join(", ", calls) + "}";
  }

  private static boolean hasProgram(Denotation meaning) {
    return meaning instanceof Denotation.Steps
        || (meaning instanceof Denotation.Elements set
            && set.elements().stream().anyMatch(MoveList::hasProgram));
  }

  private String value(Denotation meaning) {
    if (meaning instanceof Denotation.Scalar scalar) {
      return text(scalar.expr());
    } else if (meaning instanceof Denotation.Tuple tuple) {
      return tuple.parts().stream().map(this::text).collect(Collectors.joining(", ", "(", ")"));
    } else if (meaning instanceof Denotation.Elements set) {
      return set.elements().isEmpty()
          ? "none"
          : set.elements().stream().map(this::value).collect(Collectors.joining(", ", "{", "}"));
    } else if (meaning instanceof Denotation.Sometimes member) {
      String unused = "_";
      while (elaborator.find(unused, Scope.EMPTY) != null) {
        unused += "_";
      }
      return "{"
          + value(member.element())
          + " for "
          + unused
          + " in 1..1 where "
          + text(member.condition())
          + "}";
    } else if (meaning instanceof Denotation.Values values) {
      return values.domain().toString();
    } else if (meaning instanceof Denotation.Indexed array) {
      return array.name();
    }
    return meaning instanceof Denotation.Callable callable
        ? callable.definition().name().text()
        : "all";
  }

  private String text(Expr expr) {
    return SyntaxText.line(new LogicToSyntax(origin).term(expr), Notation.TEXT);
  }
}
