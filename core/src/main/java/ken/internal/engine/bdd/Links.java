package ken.internal.engine.bdd;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.logic.Expr;
import ken.internal.logic.Observers;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Symbol;

/**
 * Which variables a model and a question tie together: those that share a small subformula, or an
 * agent who sees few. Diagrams stay small when tied variables are near each other.
 */
final class Links {
  private static final int LARGEST_GROUP = 24;
  private static final int LARGEST_VIEW = 6;
  private static final int TIES_OF_A_HUB = 3;
  private static final Set<Variable> TOO_MANY = new HashSet<>();

  private final Origin origin;
  private final Budget budget;
  private final IdentityHashMap<Expr, Set<Variable>> mentioned = new IdentityHashMap<>();
  private final Set<Program> visited = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Variable, Set<Variable>> standsFor = new HashMap<>();
  private final List<Variable> introduced = new ArrayList<>();
  private final Set<Set<Variable>> groups = new LinkedHashSet<>();
  private final Map<Variable, List<Set<Variable>>> groupsOf = new HashMap<>();

  Links(Origin origin, Budget budget) {
    this.origin = origin;
    this.budget = budget;
  }

  /** The groups of tied variables in the model and the question. */
  static Set<Set<Variable>> of(Question question, Budget budget) {
    Origin origin = question.model().origin();
    Links links = new Links(origin, budget);
    origin.definitions().forEach(links::define);
    links.add(origin.init());
    question.model().history().forEach(links::add);
    links.add(question.formula());
    links.addTiesThroughLocals();
    links.addViews();
    return links.groups;
  }

  /**
   * The placed variables that a new one is first used together with. One that is used everywhere,
   * such as a protocol's choice bit, says nothing of where it belongs, and counts only if no other
   * does.
   */
  List<Variable> companionsOf(Variable variable, Predicate<Variable> placed) {
    List<Set<Variable>> own = groupsOf(variable);
    for (Set<Variable> group : own) {
      List<Variable> near = group.stream().filter(placed).toList();
      if (near.stream().anyMatch(other -> groupsOf(other).size() <= TIES_OF_A_HUB * own.size())) {
        return near;
      }
    }
    return own.isEmpty() ? List.of() : own.get(0).stream().filter(placed).toList();
  }

  private List<Set<Variable>> groupsOf(Variable variable) {
    if (groupsOf.isEmpty()) {
      for (Set<Variable> group : groups) {
        for (Variable member : group) {
          groupsOf.computeIfAbsent(member, key -> new ArrayList<>()).add(group);
        }
      }
    }
    return groupsOf.getOrDefault(variable, List.of());
  }

  /** The wanted variables that the fewest groups lead to from this one. */
  List<Variable> nearest(Variable start, Predicate<Variable> wanted) {
    Set<Variable> seen = new HashSet<>(Set.of(start));
    List<Variable> found = List.of();
    for (List<Variable> layer = List.of(start); found.isEmpty() && !layer.isEmpty(); ) {
      List<Variable> next = new ArrayList<>();
      for (Variable variable : layer) {
        budget.checkpoint();
        for (Set<Variable> group : groupsOf(variable)) {
          group.stream().filter(seen::add).forEach(next::add);
        }
      }
      layer = next;
      found = layer.stream().filter(wanted).toList();
    }
    return found;
  }

  void add(Program program) {
    if (!visited.add(program)) {
      return;
    }
    if (program instanceof Program.Define define) {
      define(define.variable(), define.value());
    } else if (program instanceof Program.New widening) {
      introduced.add(widening.variable());
    } else if (program instanceof Program.Assign assign) {
      tie(List.of(assign.variable(), assign.value()));
    } else {
      Programs.expressions(program).forEach(this::add);
      Programs.parts(program).forEach(this::add);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void define(Variable variable, Expr value) {
    Set<Variable> sources = add(value);
    if (sources != TOO_MANY) {
      standsFor.put(variable, sources);
    }
  }

  Set<Variable> add(Expr expr) {
    if (expr instanceof Variable variable) {
      return standsFor.getOrDefault(variable, Set.of(variable));
    }
    if (expr instanceof Expr.Constant) {
      return Set.of();
    }
    Set<Variable> found = mentioned.get(expr);
    if (found == null) {
      budget.checkpoint();
      if (expr instanceof Expr.After after) {
        add(after.program());
      }
      found = tie(expr.operands());
      mentioned.put(expr, found);
    }
    return found;
  }

  @SuppressWarnings("ReferenceEquality")
  private Set<Variable> tie(List<Expr> operands) {
    Set<Variable> union = Set.of();
    boolean grew = false;
    for (Expr operand : operands) {
      Set<Variable> part = add(operand);
      if (part == TOO_MANY || (union != TOO_MANY && union.isEmpty())) {
        union = part;
      } else if (union != TOO_MANY && !union.containsAll(part)) {
        union = grew ? union : new LinkedHashSet<>(union);
        grew = true;
        union.addAll(part);
        union = union.size() > LARGEST_GROUP ? TOO_MANY : union;
      }
    }
    if (grew && union != TOO_MANY) {
      groups.add(union);
    }
    return union;
  }

  /** Model variables that meet only through a few locals, such as two messages and their pads. */
  private void addTiesThroughLocals() {
    if (introduced.isEmpty()) {
      return;
    }
    Set<Variable> waiting = new LinkedHashSet<>(introduced);
    waiting.removeIf(local -> groupsOf(local).size() > LARGEST_VIEW);
    Set<Variable> declared = new HashSet<>(origin.variables());
    while (!waiting.isEmpty()) {
      List<Variable> locals = new ArrayList<>(List.of(waiting.iterator().next()));
      waiting.remove(locals.get(0));
      Set<Variable> met = new LinkedHashSet<>();
      for (int i = 0; i < locals.size(); i++) {
        budget.checkpoint();
        for (Set<Variable> group : groupsOf(locals.get(i))) {
          group.stream().filter(waiting::remove).forEach(locals::add);
          group.stream().filter(declared::contains).forEach(met::add);
        }
      }
      if (met.size() > 1 && met.size() <= LARGEST_VIEW) {
        groups.add(met);
      }
    }
  }

  private void addViews() {
    Map<Symbol, Set<Variable>> views = new LinkedHashMap<>();
    for (Variable variable : origin.variables()) {
      Observers observers = variable.observers();
      if (!observers.hidden() && observers.listed().size() <= LARGEST_GROUP) {
        for (Symbol agent : observers.listed()) {
          views
              .computeIfAbsent(agent, key -> new LinkedHashSet<>())
              .addAll(standsFor.getOrDefault(variable, Set.of(variable)));
        }
      }
    }
    for (Set<Variable> view : views.values()) {
      if (view.size() > 1 && view.size() <= LARGEST_VIEW) {
        groups.add(view);
      }
    }
  }
}
