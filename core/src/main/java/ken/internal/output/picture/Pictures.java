package ken.internal.output.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import ken.internal.base.budget.Budget;
import ken.internal.language.print.Columns;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.language.print.Words;
import ken.internal.language.print.WorldLabels;
import ken.internal.logic.Origin;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;
import ken.internal.query.show.Snapshot;
import ken.internal.query.trace.Trace;

/** Makes the pictures of {@code show} and {@code trace}. */
public final class Pictures {
  public static final int MOST_PANELS = 12;

  private static final int MOST_GRID_LINES = 16;
  private static final int LARGEST_CLIQUE = 6;
  private static final int NARROWEST_TITLE = 36;

  private record Moment(String title, Snapshot.Kripke kripke, List<Valuation> struck) {}

  private Pictures() {}

  /** Empty if the model has no worlds, or too many. */
  public static Optional<Picture> of(Snapshot snapshot, Budget budget) {
    return snapshot
        .kripke()
        .flatMap(kripke -> draw(List.of(new Moment("", kripke, List.of())), true, budget));
  }

  /** A panel for the start and each step, as far as they have few enough worlds. */
  public static Optional<Picture> of(Trace trace, Origin origin, Budget budget) {
    LogicToSyntax quote = new LogicToSyntax(origin);
    List<Moment> moments = new ArrayList<>();
    trace
        .start()
        .kripke()
        .ifPresent(
            kripke ->
                moments.add(
                    new Moment(
                        "start: " + Words.worlds(trace.start().solutions().count()),
                        kripke,
                        List.of())));
    Set<List<Value>> seen = new HashSet<>();
    for (int i = 0; i < trace.stages().size() && moments.size() < MOST_PANELS; i++) {
      Trace.Stage stage = trace.stages().get(i);
      Optional<Snapshot.Kripke> kripke = stage.after().kripke();
      kripke.ifPresent(drawn -> drawn.worlds().forEach(world -> seen.add(world.values())));
      if (kripke.isPresent() && seen.size() <= Snapshot.MOST_DRAWN) {
        String title =
            (i + 1)
                + ". "
                + quote.brief(stage.step())
                + ": "
                + Words.worlds(stage.after().solutions().count());
        moments.add(new Moment(title, kripke.get(), stage.removed().worlds()));
      }
    }
    return draw(moments, moments.size() > trace.stages().size(), budget);
  }

  private static Optional<Picture> draw(List<Moment> moments, boolean isWhole, Budget budget) {
    Set<Valuation> all = new TreeSet<>(Valuation::order);
    moments.forEach(moment -> all.addAll(moment.kripke().worlds()));
    List<Valuation> worlds = List.copyOf(all);
    if (worlds.isEmpty()) {
      return Optional.empty();
    }
    WorldLabels labels = WorldLabels.of(worlds);
    Placement placement = place(worlds, labels, moments, budget);
    int titleColumns =
        (int) Math.max(NARROWEST_TITLE, placement.width() / Picture.CHARACTER_WIDTH - 1);
    List<Picture.Panel> panels = new ArrayList<>();
    for (Moment moment : moments) {
      budget.checkpoint();
      panels.add(panel(moment, worlds, placement, titleColumns));
    }
    List<String> notes = new ArrayList<>(labels.key());
    notes.add("A path in one agent's line joins worlds that the agent cannot tell apart.");
    if (moments.stream().anyMatch(moment -> moment.kripke().hasOverlaps())) {
      notes.add(
          "Here a box may stand for several histories, so some paths join more than the agent confuses.");
    }
    if (!isWhole) {
      notes.add(
          "Only the first "
              + MOST_PANELS
              + " moments with up to "
              + Snapshot.MOST_DRAWN
              + " worlds are drawn.");
    }
    double width =
        Math.max(
            placement.width(),
            panels.stream()
                .flatMap(panel -> panel.title().stream())
                .mapToDouble(Picture::textWidth)
                .max()
                .orElse(0));
    List<String> agents =
        moments.get(0).kripke().classes().keySet().stream().map(Symbol::name).toList();
    return Optional.of(
        new Picture(
            placement.nodes(), placement.axes(), width, placement.height(), panels, agents, notes));
  }

  private static Placement place(
      List<Valuation> worlds, WorldLabels labels, List<Moment> moments, Budget budget) {
    List<Variable> varying = labels.varying();
    if (varying.size() == 2
        && varying.stream()
            .allMatch(variable -> Placement.valuesOf(worlds, variable).size() <= MOST_GRID_LINES)) {
      return Placement.grid(worlds, labels.labels(), varying.get(0), varying.get(1));
    }
    Set<List<Integer>> links = new LinkedHashSet<>();
    for (Moment moment : moments) {
      for (List<List<Integer>> classes : moment.kripke().classes().values()) {
        classes.forEach(members -> link(positions(members, moment, worlds), links));
      }
    }
    return Placement.graph(labels.labels(), links, budget);
  }

  /**
   * A small class draws all its worlds together; a large one would crush them, so it is a chain.
   */
  private static void link(List<Integer> members, Set<List<Integer>> links) {
    for (int j = 1; j < members.size(); j++) {
      for (int i = members.size() <= LARGEST_CLIQUE ? 0 : j - 1; i < j; i++) {
        links.add(List.of(members.get(i), members.get(j)));
      }
    }
  }

  private static List<Integer> positions(
      List<Integer> members, Moment moment, List<Valuation> worlds) {
    return members.stream()
        .map(
            member ->
                Collections.binarySearch(
                    worlds, moment.kripke().worlds().get(member), Valuation::order))
        .toList();
  }

  private static Picture.Panel panel(
      Moment moment, List<Valuation> worlds, Placement placement, int titleColumns) {
    Routes routes = new Routes(placement);
    int agent = 0;
    for (List<List<Integer>> classes : moment.kripke().classes().values()) {
      for (List<Integer> members : classes) {
        routes.join(positions(members, moment, worlds), agent);
      }
      agent++;
    }
    List<Picture.Standing> standings =
        worlds.stream()
            .map(
                world ->
                    holds(moment.kripke().worlds(), world)
                        ? Picture.Standing.PRESENT
                        : holds(moment.struck(), world)
                            ? Picture.Standing.STRUCK
                            : Picture.Standing.ABSENT)
            .toList();
    return new Picture.Panel(
        moment.title().isEmpty() ? List.of() : Columns.wrapped(moment.title(), titleColumns),
        standings,
        routes.edges());
  }

  private static boolean holds(List<Valuation> sorted, Valuation world) {
    return Collections.binarySearch(sorted, world, Valuation::order) >= 0;
  }
}
