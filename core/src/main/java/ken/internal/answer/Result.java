package ken.internal.answer;

import java.util.List;
import java.util.Optional;
import ken.internal.engine.Solutions;
import ken.internal.logic.Model;
import ken.internal.logic.World;
import ken.internal.source.Diagnostic;
import ken.internal.syntax.Statement;
import ken.internal.translate.Translation;

/** What one statement yields. */
public sealed interface Result {
  <R> R accept(Visitor<R> visitor);

  /** The answer to a query. */
  sealed interface Answered extends Result {
    Query query();
  }

  /** A {@code def}, a {@code program} or a family of models was defined. */
  record Defined(Statement statement) implements Result {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.defined(this);
    }
  }

  /** A model became current, by {@code model}, {@code use} or an SMCDEL file. */
  record ModelReady(Model model) implements Result {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.modelReady(this);
    }
  }

  /** {@code check}: valid exactly when there is no counterexample. */
  record Checked(Query query, Optional<World> counterexample, List<Reason> reasons)
      implements Answered {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.checked(this);
    }
  }

  /** {@code solve}. */
  record Solved(Query query, Model model, Solutions solutions) implements Answered {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.solved(this);
    }
  }

  /** {@code why}: the value of the formula at a world, and the reasons. */
  record Explained(Query query, World world, boolean holds, List<Reason> reasons)
      implements Answered {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.explained(this);
    }
  }

  /** {@code translate}. */
  record Translated(Query query, Model model, Translation translation) implements Answered {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.translated(this);
    }
  }

  /** {@code show}. */
  record Shown(Query query, Model model, Snapshot snapshot) implements Answered {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.shown(this);
    }
  }

  /** {@code trace}. */
  record Traced(Query query, Model model, Trace trace) implements Answered {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.traced(this);
    }
  }

  /**
   * Source text that a query was asked for with {@code as}, or word of where {@code to} saved it.
   */
  record Exported(Query query, String text) implements Answered {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.exported(this);
    }
  }

  /** A query that no engine could decide. */
  record Unknown(Query query, String reason) implements Answered {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.unknown(this);
    }
  }

  /** A remark for people, such as that a setting changed. */
  record Note(String text) implements Result {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.note(this);
    }
  }

  /** An error. Nothing after it in the same source runs. */
  record Failed(Diagnostic diagnostic) implements Result {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.failed(this);
    }
  }

  /** One method for each kind, so that the compiler finds a missing case. */
  interface Visitor<R> {
    R defined(Defined result);

    R modelReady(ModelReady result);

    R checked(Checked result);

    R solved(Solved result);

    R explained(Explained result);

    R translated(Translated result);

    R shown(Shown result);

    R traced(Traced result);

    R exported(Exported result);

    R unknown(Unknown result);

    R note(Note result);

    R failed(Failed result);
  }
}
