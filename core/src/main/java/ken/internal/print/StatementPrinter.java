package ken.internal.print;

import java.util.List;
import java.util.function.Consumer;
import ken.internal.syntax.Definition;
import ken.internal.syntax.Item;
import ken.internal.syntax.Statement;
import ken.internal.syntax.Step;
import ken.internal.syntax.Term;
import org.jspecify.annotations.Nullable;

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

  private static String text(Consumer<Printer> content) {
    return Prints.print(content, Notation.TEXT, true, Integer.MAX_VALUE, Prints.COLUMNS).text();
  }

  private static Printer head(
      Printer printer, String keyword, Term.Name name, List<? extends Term> arguments) {
    printer.word(keyword).name(name);
    return arguments.isEmpty() ? printer : printer.sign("(").terms(arguments).sign(")");
  }

  private static String block(List<Step> steps) {
    return braces(steps.stream().map(step -> text(step::accept)).toList());
  }

  private static String braces(List<String> lines) {
    return " {\n" + String.join("\n", lines).indent(2) + "}";
  }

  private static String reference(String keyword, Statement.ModelReference model) {
    return text(printer -> head(printer, keyword, model.name(), model.arguments()));
  }

  private static String query(String keyword, Term formula) {
    return text(printer -> printer.word(keyword).term(formula));
  }

  private static String format(Term.@Nullable Name format) {
    return format == null ? "" : " as " + format.text();
  }

  private static String export(Statement.Export export) {
    return format(export.format())
        + (export.path() == null ? "" : " to \"" + export.path().text() + "\"");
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
    return query("set " + statement.name().text() + " ", statement.value());
  }

  @Override
  public String check(Statement.Check statement) {
    return query("check ", statement.formula())
        + statement
            .expectValid()
            .map(valid -> valid ? " expect valid" : " expect invalid")
            .orElse("");
  }

  @Override
  public String solve(Statement.Solve statement) {
    return query("solve ", statement.formula())
        + (statement.expected() == null ? "" : query(" expect ", statement.expected()));
  }

  @Override
  public String translate(Statement.Translate statement) {
    return query("translate ", statement.formula()) + format(statement.format());
  }

  @Override
  public String show(Statement.Show statement) {
    return (statement.model() == null ? "show" : reference("show ", statement.model()))
        + export(statement.export());
  }

  @Override
  public String trace(Statement.Trace statement) {
    return "trace" + block(statement.steps()) + export(statement.export());
  }

  @Override
  public String why(Statement.Why statement) {
    return query("why ", statement.formula())
        + (statement.where() == null ? "" : query(" at ", statement.where()));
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
    return query("init ", item.formula());
  }

  @Override
  public String memoryless(Item.Memoryless item) {
    return "memoryless";
  }

  @Override
  public String local(Item.Local item) {
    return print(item.definition());
  }
}
