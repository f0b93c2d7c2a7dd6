package ken.internal.engine.bdd;

import java.util.AbstractList;
import java.util.List;

/**
 * The bits of a variable whose range does not start at 0. A {@link Sum} adds up its position in the
 * range instead, whose bits are plain variables.
 */
final class Shifted extends AbstractList<Bdd> {
  final Word position;
  final Word start;
  private final List<Bdd> bits;

  Shifted(Word position, Word start, List<Bdd> bits) {
    this.position = position;
    this.start = start;
    this.bits = bits;
  }

  @Override
  public Bdd get(int index) {
    return bits.get(index);
  }

  @Override
  public int size() {
    return bits.size();
  }
}
