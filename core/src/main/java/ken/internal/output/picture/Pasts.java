package ken.internal.output.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import ken.internal.base.budget.Budget;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.logic.BranchName;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Gloss;
import ken.internal.logic.Origin;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Recording;
import ken.internal.logic.rewrite.Substitution;
import ken.internal.query.worlds.Event;
import ken.internal.query.worlds.EventText;
import ken.internal.query.worlds.Place;

/** Says what happened on the way to a world that sets it apart from others with its values. */
final class Pasts {
  private static final int MOST_CLAUSES = 4;

  /** One thing that happened, and the recorded variable that says so. */
  private record Clause(Variable record, String text) {}

  private final Budget budget;
  private final Map<Origin, LogicToSyntax> quoters = new HashMap<>();

  Pasts(Budget budget) {
    this.budget = budget;
  }

  /** Whether the way to a world took a branch that is only supposed. */
  boolean isSupposed(Place place) {
    return events(place).stream().anyMatch(event -> event.isSecret(false));
  }

  /**
   * For each of some worlds, what is true of all its histories and false of the others'. Where no
   * few clauses say that, it is what is true of its first history.
   */
  List<String> apart(List<List<Place>> twins) {
    List<List<Set<Clause>>> pasts =
        twins.stream().map(places -> places.stream().map(this::clauses).toList()).toList();
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < pasts.size(); i++) {
      List<Set<Clause>> own = pasts.get(i);
      List<Set<Clause>> rivals = new ArrayList<>();
      for (int j = 0; j < pasts.size(); j++) {
        rivals.addAll(j == i ? List.of() : pasts.get(j));
      }
      if (own.isEmpty()) {
        texts.add("");
        continue;
      }
      Set<Clause> common = new LinkedHashSet<>(own.get(0));
      own.forEach(common::retainAll);
      boolean suffices = rivals.stream().noneMatch(rival -> rival.containsAll(common));
      String text = ruleOut(suffices ? common : own.get(0), rivals);
      texts.add(suffices || own.size() == 1 || text.isEmpty() ? text : "e.g. " + text);
    }
    return texts;
  }

  /** Takes the clause that is false of the most rivals, until none is left. */
  private String ruleOut(Set<Clause> clauses, List<Set<Clause>> rivals) {
    List<Set<Clause>> left = new ArrayList<>(rivals);
    Set<Clause> chosen = new HashSet<>();
    while (!left.isEmpty() && !clauses.isEmpty() && chosen.size() < MOST_CLAUSES) {
      budget.checkpoint();
      Clause best =
          Collections.min(
              clauses,
              Comparator.comparingLong(
                  clause -> left.stream().filter(rival -> rival.contains(clause)).count()));
      if (!left.removeIf(rival -> !rival.contains(best))) {
        break;
      }
      chosen.add(best);
    }
    return clauses.stream()
        .filter(chosen::contains)
        .map(Clause::text)
        .collect(Collectors.joining("; "));
  }

  /** As {@link Place#events}, whose budget ended with the query. */
  private List<Event> events(Place place) {
    Substitution here = new Substitution(place.world().asConstants(), budget);
    List<Event> events = new ArrayList<>();
    for (Recording.Entry entry : place.moment().recording().entries()) {
      if (entry.gloss() != null && Exprs.is(here.apply(entry.when()), true)) {
        events.add(
            new Event(
                entry, entry.gloss(), ((Expr.Constant) here.apply(entry.variable())).value()));
      }
    }
    return events.stream().filter(event -> event.isFirstHand() && !event.isTurn()).toList();
  }

  private Set<Clause> clauses(Place place) {
    LogicToSyntax syntax = quoters.computeIfAbsent(place.moment().origin(), LogicToSyntax::new);
    Set<Variable> changed = new HashSet<>();
    Map<String, Integer> times = new HashMap<>();
    Set<Clause> clauses = new LinkedHashSet<>();
    List<Event> events = events(place);
    List<String> secrets = new ArrayList<>();
    for (Event event : events) {
      if (event.branch().orElse(null) instanceof BranchName.Secret secret) {
        secrets.add(syntax.brief(secret.steps()));
      }
    }
    for (Event event : events) {
      String text;
      if (event.gloss() instanceof Gloss.Held held) {
        text = held.variable().name() + " = " + event.value();
        if (event.entry().overwritten() != null) {
          text = (changed.add(held.variable()) ? "at first " : "once ") + text;
        }
      } else if (event.branch().orElse(null) instanceof BranchName.Secret secret) {
        String steps = syntax.brief(secret.steps());
        int time = times.merge(steps, 1, Integer::sum);
        boolean isRepeated = Collections.frequency(secrets, steps) > 1;
        text =
            (secret.done() ? "with " : "without ")
                + steps
                + (isRepeated ? " (try " + time + ")" : "");
      } else {
        text = shortened(new EventText(syntax).happened(event));
      }
      clauses.add(new Clause(event.entry().variable(), text));
    }
    return clauses;
  }

  private static String shortened(String clause) {
    return clause
        .replace("`", "")
        .replaceFirst("^what was told was that ", "told: ")
        .replaceFirst("^the (branch )?", "");
  }
}
