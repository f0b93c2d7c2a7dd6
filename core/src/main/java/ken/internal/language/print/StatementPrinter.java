package ken.internal.language.print;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import ken.internal.language.syntax.Definition;
import ken.internal.language.syntax.Item;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.Statement;
import ken.internal.language.syntax.Step;
import ken.internal.language.syntax.Term;

/** Prints statements as Ken text that parses back to the same statements. */
public final class StatementPrinter implements Statement.Visitor<String>, Item.Visitor<String> {
  private static final StatementPrinter INSTANCE = new StatementPrinter();

  private StatementPrinter() {}

  public static String print(Statement statement) {
    return statement.accept(INSTANCE);
  }

  public static String print(Definition definition) {
    if (definition instanceof Definition.Def def) {
      return text(
          printer ->
              head(printer, "def ", def.name(), def.parameters()).infix("=").term(def.body()));
    }
    return text(printer -> head(printer, "program ", definition.name(), definition.parameters()))
        + block(((Definition.Routine) definition).body());
  }

  static String text(Consumer<Printer> content) {
    return SyntaxText.print(content, Notation.TEXT, true, Integer.MAX_VALUE, SyntaxText.COLUMNS)
        .text();
  }

  private static Printer head(
      Printer printer, String keyword, Term.Name name, List<? extends Term> arguments) {
    printer.word(keyword).name(name);
    return arguments.isEmpty() ? printer : printer.sign("(").terms(arguments).sign(")");
  }

  static String block(List<Step> steps) {
    return braces(steps.stream().map(step -> text(printer -> printer.step(step))).toList());
  }

  private static String braces(List<String> lines) {
    return " {\n" + String.join("\n", lines).indent(2) + "}";
  }

  static String reference(String keyword, Statement.ModelReference model) {
    return text(printer -> head(printer, keyword, model.name(), model.arguments()));
  }

  static String keyed(String keyword, Term formula) {
    return text(printer -> printer.word(keyword).term(formula));
  }

  @Override
  public String defineModel(Statement.DefineModel statement) {
    return text(printer -> head(printer, "model ", statement.name(), statement.parameters()))
        + braces(statement.items().stream().map(item -> item.accept(this)).toList());
  }

  @Override
  public String deriveModel(Statement.DeriveModel statement) {
    return reference("model " + statement.name().text() + " = ", statement.base())
        + " after"
        + block(statement.steps());
  }

  @Override
  public String define(Statement.Define statement) {
    return print(statement.definition());
  }

  @Override
  public String use(Statement.Use statement) {
    return reference("use ", statement.model());
  }

  @Override
  public String load(Statement.Load statement) {
    return "load \"" + statement.path().text() + "\"";
  }

  @Override
  public String configure(Statement.Configure statement) {
    return keyed("set " + statement.name().text() + " ", statement.value());
  }

  @Override
  public String agents(Item.Agents item) {
    return text(
        printer ->
            printer
                .word("agents ")
                .list(
                    item.agents(),
                    ",",
                    agent -> {
                      printer.name(agent.name());
                      if (agent.indices() != null) {
                        printer.sign("[").domain(agent.indices()).sign("]");
                      }
                    }));
  }

  @Override
  public String type(Item.Type item) {
    return text(
        printer -> printer.word("type ").name(item.name()).infix("=").domain(item.domain()));
  }

  @Override
  public String variables(Item.Var item) {
    return text(
        printer ->
            printer
                .word("var ")
                .list(
                    item.declared(),
                    ",",
                    declared -> {
                      printer.name(declared.name());
                      if (declared.indices() != null) {
                        printer.sign("[").binders(declared.indices()).sign("]");
                      }
                    })
                .start(item.start())
                .visibility(item.visibility()));
  }

  @Override
  public String init(Item.Init item) {
    return keyed("init ", item.formula());
  }

  @Override
  public String memoryless(Item.Memoryless item) {
    return "memoryless";
  }

  @Override
  public String local(Item.Local item) {
    return print(item.definition());
  }

  @Override
  public String query(Query statement) {
    return statement.accept(new QueryPrinter());
  }

  @Override
  public String world(Item.Drawn item) {
    StringJoiner atoms = new StringJoiner(", ", ": ", "").setEmptyValue("");
    item.atoms()
        .forEach(literal -> atoms.add((literal.holds() ? "" : "not ") + literal.atom().text()));
    return "world " + item.name().text() + atoms;
  }

  @Override
  public String link(Item.Link item) {
    return text(
        printer -> printer.word("link ").group(item.group()).sign(": ").terms(item.worlds()));
  }

  @Override
  public String assumption(Item.Assumption item) {
    return text(printer -> printer.step(item.step()));
  }
}
