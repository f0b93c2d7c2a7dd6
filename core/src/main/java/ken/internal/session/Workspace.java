package ken.internal.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.base.source.Spelling;
import ken.internal.language.elaborate.Elaborator;
import ken.internal.language.elaborate.ModelBuilder;
import ken.internal.language.elaborate.NamedModel;
import ken.internal.language.elaborate.Vocabulary;
import ken.internal.language.print.WorldText;
import ken.internal.language.syntax.Definition;
import ken.internal.language.syntax.Statement;
import ken.internal.language.syntax.Term;
import ken.internal.logic.values.Rational;
import ken.internal.query.common.Environment;
import ken.internal.query.common.Settings;
import org.jspecify.annotations.Nullable;

/** All that a session has been given. Only {@link StatementRunner} changes it. */
public final class Workspace implements Environment {
  private final Map<String, Definition> definitions = new LinkedHashMap<>();
  private final Map<String, NamedModel> models = new LinkedHashMap<>();
  private final Map<String, Statement.DefineModel> families = new LinkedHashMap<>();
  private final List<String> transcript = new ArrayList<>();
  private @Nullable NamedModel current;
  private Settings settings;

  Workspace(Settings settings) {
    this.settings = settings;
  }

  @Override
  public Settings settings() {
    return settings;
  }

  String transcript() {
    return transcript.isEmpty() ? "" : String.join("\n", transcript) + "\n";
  }

  void record(String statement) {
    transcript.add(statement);
  }

  void configure(Settings changed) {
    settings = changed;
  }

  @Override
  public Map<String, Definition> definitions() {
    return Collections.unmodifiableMap(definitions);
  }

  public Map<String, NamedModel> models() {
    return Collections.unmodifiableMap(models);
  }

  public Map<String, Statement.DefineModel> families() {
    return Collections.unmodifiableMap(families);
  }

  public Optional<NamedModel> current() {
    return Optional.ofNullable(current);
  }

  public List<String> modelNames() {
    List<String> names = new ArrayList<>(models.keySet());
    names.addAll(families.keySet());
    return names;
  }

  @Override
  public NamedModel current(Span query) {
    if (current == null) {
      String hint =
          families.isEmpty()
              ? "define one first, such as `model m { agents a  var p: bool seen by a }`"
              : "make one current, as in `use " + families.keySet().iterator().next() + "(3)`";
      throw new InputError(query, "there is no model to ask `" + query.excerpt() + "` about", hint);
    }
    return current;
  }

  void define(Definition definition) {
    definitions.put(definition.name().text(), definition);
  }

  void defineFamily(Statement.DefineModel family) {
    models.remove(family.name().text());
    families.put(family.name().text(), family);
  }

  void defineModel(String name, NamedModel model) {
    families.remove(name);
    models.put(name, model);
    current = model;
  }

  void use(NamedModel model) {
    current = model;
  }

  Elaborator elaborator(NamedModel model, Span statement, Budget budget) {
    return new Elaborator(model.vocabulary(), definitions, statement, budget);
  }

  @Override
  public NamedModel resolve(Statement.ModelReference reference, Budget budget) {
    String name = reference.name().text();
    NamedModel model = models.get(name);
    Statement.DefineModel family = families.get(name);
    if (model == null && family == null) {
      String known =
          modelNames().isEmpty()
              ? "define it with `model " + name + " { ... }`"
              : "the models are " + WorldText.some(modelNames(), 12);
      throw new InputError(
          reference.name().span(),
          "there is no model `" + name + "`",
          Spelling.suggestion(name, modelNames(), known));
    }
    List<String> parameters =
        family == null ? List.of() : family.parameters().stream().map(Term.Name::text).toList();
    if (reference.arguments().size() != parameters.size()) {
      throw Elaborator.wrongArity(name, parameters, reference.arguments().size(), reference.span());
    }
    if (family == null) {
      return Objects.requireNonNull(model);
    }
    Elaborator elaborator =
        new Elaborator(
            current == null ? new Vocabulary() : current.vocabulary(),
            definitions,
            reference.span(),
            budget);
    List<Rational> arguments = new ArrayList<>();
    for (Term argument : reference.arguments()) {
      arguments.add(elaborator.integer(argument, "a model's argument"));
    }
    try {
      return ModelBuilder.build(family, arguments, definitions, budget);
    } catch (InputError error) {
      throw error.reachedFrom(reference.span());
    }
  }

  /** Whether the name is a model's, a definition's, or one that the current model declares. */
  boolean has(String name) {
    return models.containsKey(name)
        || families.containsKey(name)
        || definitions.containsKey(name)
        || (current != null && current.vocabulary().names().contains(name));
  }
}
