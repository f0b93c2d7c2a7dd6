package ken.internal.engine.solver;

import java.util.ArrayList;
import java.util.List;
import ken.internal.engine.Undecided;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/** Reads the values in a solver's reply to {@code get-value}. */
final class Replies {
  private final String text;
  private int at;

  private Replies(String text) {
    this.text = text;
  }

  static List<Value> values(String reply, List<Variable> variables) {
    Replies reader = new Replies(reply);
    List<Value> values = new ArrayList<>(variables.size());
    reader.token();
    for (Variable variable : variables) {
      reader.token();
      reader.token();
      values.add(reader.value(variable));
      reader.token();
    }
    return values;
  }

  private Value value(Variable variable) {
    if (variable.sort() == Sort.BOOL) {
      return Truth.of(token().equals("true"));
    }
    Rational number = number();
    return variable.sort() == Sort.SYMBOL
        ? ((Domain.Listed) variable.domain()).symbolWithCode((int) number.smallValue())
        : number;
  }

  private Rational number() {
    String token = token();
    if (!token.equals("(") && Character.isDigit(token.charAt(0))) {
      return Rational.parse(token);
    }
    Rational result =
        switch (token()) {
          case "-" -> number().negate();
          case "/" -> number().dividedBy(number());
          default ->
              throw new Undecided(
                  "the solver found a world with an irrational number in it, which Ken cannot write down");
        };
    token();
    return result;
  }

  private String token() {
    while (Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    int start = at++;
    while (!isBracket(start) && !isBracket(at) && !Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return text.substring(start, at);
  }

  private boolean isBracket(int offset) {
    return text.charAt(offset) == '(' || text.charAt(offset) == ')';
  }
}
