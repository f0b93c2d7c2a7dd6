package ken.internal.language.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.base.source.Spelling;
import ken.internal.language.print.WorldText;
import ken.internal.language.syntax.Item;
import ken.internal.language.syntax.Term;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Observers;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/**
 * Turns a model's {@code world} and {@code link} items into variables, and their values at each
 * world.
 */
final class DrawnItems {
  private final Vocabulary vocabulary;
  private final Elaborator elaborator;
  private final List<Item> items;
  private final Map<Symbol, Item.Drawn> worlds = new LinkedHashMap<>();
  private final Map<String, Symbol> named = new LinkedHashMap<>();
  private final Map<String, Variable> atoms = new LinkedHashMap<>();
  private final Variable world;

  DrawnItems(Vocabulary vocabulary, Elaborator elaborator, List<Item> items) {
    this.vocabulary = vocabulary;
    this.elaborator = elaborator;
    this.items = items;
    Span first = Span.NOWHERE;
    for (Item item : items) {
      if (item instanceof Item.Drawn drawn) {
        first = worlds.isEmpty() ? item.span() : first;
        Symbol name = vocabulary.newSymbol(drawn.name());
        worlds.put(name, drawn);
        named.put(name.name(), name);
      }
    }
    items.forEach(this::refuseIfForeign);
    Domain.Listed names = new Domain.Listed(Sort.SYMBOL, worlds.keySet());
    worlds.keySet().forEach(name -> vocabulary.setType(name, names));
    world = declare(new Term.Name(first, "world"), names);
    for (Item.Drawn drawn : worlds.values()) {
      for (Item.Literal literal : drawn.atoms()) {
        atoms.computeIfAbsent(literal.atom().text(), key -> declare(literal.atom(), Domains.BOOL));
      }
    }
  }

  private void refuseIfForeign(Item item) {
    if (item instanceof Item.Link && worlds.isEmpty()) {
      throw new InputError(
          item.span(),
          "`link` joins named worlds, and this model has no `world` items",
          "name each world with a `world` item, or say who sees each variable");
    }
    if (!worlds.isEmpty() && (item instanceof Item.Var || item instanceof Item.Init)) {
      throw new InputError(
          item.span(),
          "a model with `world` items has no `var` or `init`",
          "list the atoms that are true at each world, or leave out the `world` items");
    }
  }

  private Variable declare(Term.Name name, Domain domain) {
    Variable variable = new Variable(name.text(), domain, Observers.NONE, Variable.Role.DECLARED);
    vocabulary.declare(name, new Denotation.Scalar(variable));
    return variable;
  }

  List<Variable> variables() {
    List<Variable> variables = new ArrayList<>(List.of(world));
    variables.addAll(atoms.values());
    return variables;
  }

  /** The rows of values that are worlds. */
  Expr worlds() {
    List<List<Value>> rows = new ArrayList<>();
    worlds.forEach(
        (name, drawn) -> {
          Map<String, Boolean> listed = new HashMap<>();
          for (Item.Literal literal : drawn.atoms()) {
            if (listed.getOrDefault(literal.atom().text(), literal.holds()) != literal.holds()) {
              throw new InputError(
                  literal.atom().span(),
                  "`" + literal.atom().text() + "` is both true and false at `" + name + "`",
                  "leave one out");
            }
            listed.put(literal.atom().text(), literal.holds());
          }
          elaborator.unrolling().grow(atoms.size());
          List<Value> row = new ArrayList<>(List.of(name));
          atoms.keySet().forEach(atom -> row.add(Truth.of(listed.getOrDefault(atom, false))));
          rows.add(row);
        });
    return new Expr.Member(List.copyOf(variables()), rows);
  }

  /** For each agent, a step that shows it the number of its class. */
  List<Program> links() {
    Map<Symbol, List<Set<Value>>> classes = new LinkedHashMap<>();
    for (Symbol agent : vocabulary.agents()) {
      elaborator.unrolling().grow(worlds.size());
      classes.put(
          agent,
          new ArrayList<>(worlds.keySet().stream().map(name -> Set.<Value>of(name)).toList()));
    }
    for (Item item : items) {
      if (item instanceof Item.Link link) {
        List<Value> linked = link.worlds().stream().<Value>map(this::world).toList();
        for (Symbol agent : elaborator.binding().agents(link.group(), Scope.EMPTY)) {
          join(Objects.requireNonNull(classes.get(agent)), linked);
        }
      }
    }
    List<Program> steps = new ArrayList<>();
    classes.forEach(
        (agent, own) -> {
          Variable link =
              new Variable(
                  "class",
                  new Domain.Range(Rational.ONE, Rational.of(own.size())),
                  Observers.seenBy(List.of(agent)),
                  Variable.Role.LINK);
          vocabulary.links().add(link);
          steps.add(new Program.Define(link, number(own)));
        });
    return steps;
  }

  private Symbol world(Term.Name name) {
    Symbol found = named.get(name.text());
    if (found == null) {
      throw new InputError(
          name.span(),
          "there is no world `" + name.text() + "`",
          Spelling.suggestion(
              name.text(),
              named.keySet(),
              "the worlds are " + WorldText.some(List.copyOf(named.keySet()), 12)));
    }
    return found;
  }

  private static void join(List<Set<Value>> classes, List<Value> linked) {
    Set<Value> joined = new LinkedHashSet<>();
    classes.removeIf(
        members -> linked.stream().anyMatch(members::contains) && joined.addAll(members));
    classes.add(joined);
  }

  private Expr number(List<Set<Value>> classes) {
    Expr number = Exprs.number(classes.size());
    for (int i = classes.size() - 2; i >= 0; i--) {
      number =
          Exprs.conditional(
              Exprs.within(world, new Domain.Listed(Sort.SYMBOL, classes.get(i))),
              Exprs.number(i + 1L),
              number);
    }
    return number;
  }
}
