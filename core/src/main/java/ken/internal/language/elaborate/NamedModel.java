package ken.internal.language.elaborate;

import ken.internal.logic.Model;

/**
 * A model with the names that queries about it can use.
 *
 * @param rangesChecked whether every assignment in its history is known to stay in its domain
 */
public record NamedModel(Model model, Vocabulary vocabulary, boolean rangesChecked) {}
