package ken.internal.language.elaborate;

import ken.internal.logic.Model;

/**
 * A model with the names that queries about it can use.
 *
 * @param stepsChecked how many steps of its history are known to keep their assignments and indices
 *     in range
 */
public record NamedModel(Model model, Vocabulary vocabulary, int stepsChecked) {}
