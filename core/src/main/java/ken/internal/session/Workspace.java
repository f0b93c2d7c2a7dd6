package ken.internal.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import ken.internal.elaborate.Elaborator;
import ken.internal.elaborate.ModelBuilder;
import ken.internal.elaborate.NamedModel;
import ken.internal.elaborate.Vocabulary;
import ken.internal.logic.Rational;
import ken.internal.print.WorldText;
import ken.internal.source.InputError;
import ken.internal.source.Span;
import ken.internal.source.Spelling;
import ken.internal.syntax.Definition;
import ken.internal.syntax.Statement;
import ken.internal.syntax.Term;
import ken.internal.work.Budget;
import org.jspecify.annotations.Nullable;

/** The models and definitions that a session has been given. */
public final class Workspace {
  private final Map<String, Definition> definitions = new LinkedHashMap<>();
  private final Map<String, NamedModel> models = new LinkedHashMap<>();
  private final Map<String, Statement.DefineModel> families = new LinkedHashMap<>();
  private @Nullable NamedModel current;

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

  NamedModel current(Span query) {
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

  NamedModel resolve(Statement.ModelReference reference, Budget budget) {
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
}
