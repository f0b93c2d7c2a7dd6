package ken.internal.logic.values;

/** What a variable holds in a world. Each prints as it is written in Ken. */
public sealed interface Value permits Truth, Rational, Symbol {
  Sort sort();
}
