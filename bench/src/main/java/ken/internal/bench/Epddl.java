package ken.internal.bench;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A planning problem in EPDDL, for plank, and the length of its shortest plans. */
record Epddl(String domain, String problem, int length) {
  /** The kinds of action that all the domains use. */
  static final String LIBRARY =
      """
      (define (action-type-library kinds)
        (:requirements :lists :list-comprehensions :equality :partial-observability
          :multi-pointed-models :events-conditions :negative-list-formulas)
        (:action-type question
          :events (?yes ?no)
          :observability-types (Hears Watches)
          :relations (Hears (:and (?yes ?yes) (?no ?no))
                      Watches (:and (?yes ?yes) (?yes ?no) (?no ?yes) (?no ?no)))
          :designated (?yes ?no)
          :conditions (?yes (:trivial-postconditions) ?no (:trivial-postconditions)))
        (:action-type secret-deed
          :events (?done ?idle)
          :observability-types (Hears Away)
          :relations (Hears (:and (?done ?done) (?idle ?idle))
                      Away (:and (?done ?idle) (?idle ?idle)))
          :designated (?done)
          :conditions (?idle (:trivial-event)))
        (:action-type secret-question
          :events (?yes ?no ?idle)
          :observability-types (Hears Watches Away)
          :relations (Hears (:and (?yes ?yes) (?no ?no) (?idle ?idle))
                      Watches (:and (?yes ?yes) (?yes ?no) (?no ?yes) (?no ?no) (?idle ?idle))
                      Away (:and (?yes ?idle) (?no ?idle) (?idle ?idle)))
          :designated (?yes ?no)
          :conditions (?idle (:trivial-event))))
      """;

  private static String domain(String body) {
    return """
        (define (domain puzzle)
          (:requirements :equality :lists :list-comprehensions :partial-observability :ontic-actions
            :general-preconditions :group-modalities :knowing-whether)
          (:action-type-libraries kinds)
        """
        + body
        + ")\n";
  }

  private static String problem(int agents, String init, String goal) {
    return """
        (define (problem instance)
          (:domain puzzle)
          (:requirements :equality :list-comprehensions :finitary-S5-theories :general-goals)
        """
        + "(:agents "
        + each(1, agents, i -> "P" + i)
        + ")\n(:init (:and "
        + init
        + "))\n(:goal "
        + goal
        + "))\n";
  }

  private static String each(int from, int to, IntFunction<String> item) {
    return IntStream.rangeClosed(from, to).mapToObj(item).collect(Collectors.joining(" "));
  }

  /** As {@link PlanProblems#ask}. */
  static Epddl ask(int n) {
    return new Epddl(
        domain(
            """
            (:predicates (dirty ?c - agent))
            (:event knows :parameters (?c - agent) :precondition ([Kw. ?c] (dirty ?c)))
            (:event doubts :parameters (?c - agent) :precondition (not ([Kw. ?c] (dirty ?c))))
            (:action ask :parameters (?c - agent)
              :action-type (question (knows ?c) (doubts ?c))
              :observability-conditions (default Hears))
            """),
        problem(
            n,
            each(n / 2 + 1, n, i -> "(dirty P" + i + ")")
                + " ([C. All] (exists (?c - agent) (dirty ?c)))"
                + " (:forall (?c ?d - agent | (/= ?c ?d)) ([C. All] ([Kw. ?c] (dirty ?d))))",
            "([Kw. P1] (dirty P1))"),
        n - 1);
  }

  /** As {@link PlanProblems#confide}. */
  static Epddl confide(int n) {
    return new Epddl(
        domain(
            """
            (:predicates (secret ?f - agent))
            (:event holds :parameters (?from ?to - agent)
              :precondition (and (secret ?from) (not ([Kw. ?to] (secret ?from)))))
            (:event fails :parameters (?from ?to - agent)
              :precondition (and (not (secret ?from)) (not ([Kw. ?to] (secret ?from)))))
            (:action confide :parameters (?from ?to - agent | (/= ?from ?to))
              :action-type (question (holds ?from ?to) (fails ?from ?to))
              :observability-conditions (:and (?to Hears) (default Watches)))
            """),
        problem(
            n,
            each(1, n, i -> "(secret P" + i + ")")
                + " (:forall (?f - agent) ([C. All] ([Kw. ?f] (secret ?f))))",
            "(forall (?f ?g - agent) ([Kw. ?f] (secret ?g)))"),
        n * (n - 1));
  }

  /** As problems/coin.ken. */
  static Epddl coin() {
    return new Epddl(
        domain(
            """
            (:predicates (tails) (opened) (looking ?p - agent) (keeper ?p - agent))
            (:event idle)
            (:event unlocks :parameters (?p - agent)
              :precondition (and (keeper ?p) (looking ?p) (not (opened))) :effects (opened))
            (:action unlock :parameters (?p - agent)
              :action-type (secret-deed (unlocks ?p) (idle))
              :observability-conditions (:and (?p Hears) (default Away)))
            (:event signals :parameters (?p ?q - agent)
              :precondition (and (looking ?p) (not (looking ?q))
                ([?p] (and (looking ?p) (not (looking ?q))))
                ([?q] (and (looking ?p) (not (looking ?q)))))
              :effects (looking ?q))
            (:action signal :parameters (?p ?q - agent | (/= ?p ?q))
              :action-type (secret-deed (signals ?p ?q) (idle))
              :observability-conditions (:and (?p Hears) (?q Hears) (default Away)))
            (:event sees-tails :parameters (?p - agent)
              :precondition (and (tails) (opened) (looking ?p)
                (forall (?q - agent) (imply (looking ?q) ([?q] (and (opened) (looking ?p)))))))
            (:event sees-heads :parameters (?p - agent)
              :precondition (and (not (tails)) (opened) (looking ?p)
                (forall (?q - agent) (imply (looking ?q) ([?q] (and (opened) (looking ?p)))))))
            (:action peek :parameters (?p - agent)
              :action-type (secret-question (sees-tails ?p) (sees-heads ?p) (idle))
              :observability-conditions (:and (?p Hears)
                (:forall (?q - agent | (/= ?p ?q)) (?q (if (looking ?q) Watches else Away)))))
            (:event shouts :parameters (?p - agent)
              :precondition (and ([?p] (tails)) (looking ?p)
                (forall (?q - agent) (imply (looking ?q) ([?q] (looking ?p))))))
            (:action shout :parameters (?p - agent)
              :action-type (secret-deed (shouts ?p) (idle))
              :observability-conditions (:and (?p Hears)
                (:forall (?q - agent | (/= ?p ?q)) (?q (if (looking ?q) Hears else Away)))))
            """),
        problem(
            3,
            """
            (tails) (keeper P1) (looking P1)
            ([C. All] (and (not (opened)) (keeper P1) (not (keeper P2)) (not (keeper P3))
              (looking P1) (not (looking P2)) (not (looking P3))))
            """,
            "(forall (?p - agent) ([?p] (tails)))"),
        5);
  }
}
