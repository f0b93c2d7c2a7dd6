package ken.internal.workbench.java;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/**
 * Keeps a snippet from ending the JVM by {@code System.exit}, {@code Runtime.exit} or {@code halt}.
 * It points each such reference in the class's constant pool at a method that does not exist. That
 * needs no security manager and works for any class file version, but is no defence against
 * reflection: it guards against slips, not attacks.
 */
final class ExitGuard {
  static final String REFUSED = "exitIsRefusedByKen";

  private static final int COUNT_OFFSET = 8;
  private static final int UTF8 = 1;
  private static final int METHOD = 10;
  private static final int NAME_AND_TYPE = 12;
  private static final Set<String> EXITS =
      Set.of("java/lang/System.exit", "java/lang/Runtime.exit", "java/lang/Runtime.halt");

  private final ByteBuffer bytes;
  private final int[] offsets;
  private int end = COUNT_OFFSET + 2;

  private ExitGuard(byte[] classFile) {
    bytes = ByteBuffer.wrap(classFile.clone());
    offsets = new int[bytes.getChar(COUNT_OFFSET)];
    int index = 1;
    while (index < offsets.length) {
      offsets[index] = end;
      int tag = bytes.get(end);
      end +=
          switch (tag) {
            case UTF8 -> 3 + bytes.getChar(end + 1);
            case 5, 6 -> 9;
            case 7, 8, 16, 19, 20 -> 3;
            case 15 -> 4;
            default -> 5;
          };
      // A long or a double takes two places.
      index += tag == 5 || tag == 6 ? 2 : 1;
    }
  }

  static byte[] guarded(byte[] classFile) {
    return new ExitGuard(classFile).patched();
  }

  private byte[] patched() {
    int descriptor = 0;
    for (int index = 1; index < offsets.length; index++) {
      if (offsets[index] > 0
          && bytes.get(offsets[index]) == METHOD
          && EXITS.contains(
              text(field(field(index, 0), 0)) + "." + text(field(field(index, 1), 0)))) {
        descriptor = field(field(index, 1), 1);
        bytes.putChar(offsets[index] + 3, (char) (offsets.length + 1));
      }
    }
    if (descriptor == 0) {
      return bytes.array();
    }
    ByteBuffer out = ByteBuffer.allocate(bytes.capacity() + 8 + REFUSED.length());
    out.put(bytes.array(), 0, end).putChar(COUNT_OFFSET, (char) (offsets.length + 2));
    out.put((byte) UTF8)
        .putChar((char) REFUSED.length())
        .put(REFUSED.getBytes(StandardCharsets.US_ASCII));
    out.put((byte) NAME_AND_TYPE).putChar((char) offsets.length).putChar((char) descriptor);
    return out.put(bytes.array(), end, bytes.capacity() - end).array();
  }

  private int field(int index, int position) {
    return bytes.getChar(offsets[index] + 1 + 2 * position);
  }

  private String text(int index) {
    return new String(bytes.array(), offsets[index] + 3, field(index, 0), StandardCharsets.UTF_8);
  }
}
