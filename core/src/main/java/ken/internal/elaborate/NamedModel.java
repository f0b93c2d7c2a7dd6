package ken.internal.elaborate;

import ken.internal.logic.Model;
/** A model with the names that queries about it can use. */
public record NamedModel(Model model, Vocabulary vocabulary) {}
