package ken.internal.base.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads files however an editor saved them. */
public final class SourceFiles {
  private static final int SNIFFED_BYTES = 512;

  private SourceFiles() {}

  /** Reads a file that no Ken text asked for, so that failures are blamed on the file itself. */
  public static Source read(String name) {
    return read(name, startOf(name));
  }

  /** The place to blame for a file that could not be read. */
  public static Span startOf(String name) {
    return new Span(Source.typed(name, ""), 0, 0);
  }

  /** Reads the file that the user calls {@code name}. Failures are blamed on {@code request}. */
  public static Source read(String name, Span request) {
    try {
      Path file = existingSpelling(name);
      if (Files.isDirectory(file)) {
        throw new InputError(request, name + " is a folder", "name a file in it");
      }
      try (InputStream in = Files.newInputStream(file)) {
        return read(name, in, file, request);
      } catch (NoSuchFileException e) {
        throw new InputError(request, "there is no file " + name, missingHint(file));
      }
    } catch (InvalidPathException e) {
      throw new InputError(
          request,
          name + " cannot be a file name here",
          "if it has accents, start Java in a UTF-8 locale");
    } catch (IOException e) {
      String why = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new InputError(
          request, "cannot read " + name + ": " + why, "check the path and its permissions");
    }
  }

  public static Source read(String name, InputStream in, @Nullable Path file, Span request)
      throws IOException {
    byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
    if (bytes.length > Limits.FILE_BYTES) {
      throw Limits.tooLong(request, name);
    }
    return Source.cleaned(name, decode(bytes), file);
  }

  /** The name of a path that was written at {@code place}: relative to that file, if it is one. */
  public static String beside(Span place, String path) {
    try {
      return place.source().file().map(file -> file.resolveSibling(path).toString()).orElse(path);
    } catch (InvalidPathException e) {
      return path;
    }
  }

  /** The same path for every way to name a file. */
  public static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      return file.toAbsolutePath().normalize();
    }
  }

  /** UTF-16 or UTF-32 if marked or evident, else UTF-8 if it is valid, else Windows-1252. */
  public static String decode(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return new String(bytes, Charset.forName("UTF-32"));
    }
    if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    if (mostlyZero(bytes, 1)) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    if (mostlyZero(bytes, 0)) {
      return new String(bytes, StandardCharsets.UTF_16BE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      int mark = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
      return new String(bytes, mark, bytes.length - mark, Charset.forName("windows-1252"));
    }
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xFF) != mark[i]) {
        return false;
      }
    }
    return true;
  }

  private static boolean mostlyZero(byte[] bytes, int first) {
    int length = Math.min(bytes.length, SNIFFED_BYTES);
    int zeros = 0;
    for (int i = first; i < length; i += 2) {
      zeros += bytes[i] == 0 ? 1 : 0;
    }
    return zeros > 0 && zeros >= length / 16;
  }

  /**
   * Accents may be composed in the text and decomposed on disk, and Windows users type {@code \}.
   */
  private static Path existingSpelling(String name) {
    Path asWritten = Path.of(name);
    if (Files.exists(asWritten)) {
      return asWritten;
    }
    for (Normalizer.Form form : List.of(Normalizer.Form.NFC, Normalizer.Form.NFD)) {
      Path other = Path.of(Normalizer.normalize(name, form).replace('\\', '/'));
      if (Files.exists(other)) {
        return other;
      }
    }
    return asWritten;
  }

  private static String missingHint(Path file) {
    Path folder = file.toAbsolutePath().normalize().getParent();
    String[] neighbours = folder == null ? null : folder.toFile().list();
    if (neighbours == null) {
      return "its folder does not exist either; check the path";
    }
    Arrays.sort(neighbours);
    String name = String.valueOf(file.getFileName());
    if (Arrays.asList(neighbours).contains(name + ".ken")) {
      return "did you mean `" + name + ".ken`?";
    }
    return Spelling.suggestion(name, Arrays.asList(neighbours), "it was looked for in " + folder);
  }
}
