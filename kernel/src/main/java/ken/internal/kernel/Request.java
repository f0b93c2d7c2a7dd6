package ken.internal.kernel;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.function.Predicate;

/** A message from a client, with a good signature. Its content is as yet unchecked. */
record Request(List<byte[]> identities, JsonObject header, JsonObject content) {
  /** The content lacks a field, or has one of the wrong type. */
  static final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1;

    Malformed(String field) {
      super("the request has no valid `" + field + "`", null, false, false);
    }
  }

  String type() {
    return header.get("msg_type").getAsString();
  }

  boolean has(String field) {
    return content.has(field) && !content.get(field).isJsonNull();
  }

  String text(String field) {
    return primitive(field, JsonPrimitive::isString).getAsString();
  }

  int number(String field, int absent) {
    return has(field) ? primitive(field, JsonPrimitive::isNumber).getAsInt() : absent;
  }

  boolean flag(String field, boolean absent) {
    return has(field) ? primitive(field, JsonPrimitive::isBoolean).getAsBoolean() : absent;
  }

  /** The cursor as a UTF-16 offset into the code. The protocol counts code points. */
  int cursor() {
    String code = text("code");
    int length = code.codePointCount(0, code.length());
    return code.offsetByCodePoints(0, Math.max(0, Math.min(length, number("cursor_pos", length))));
  }

  private JsonElement primitive(String field, Predicate<JsonPrimitive> isRight) {
    if (!(content.get(field) instanceof JsonPrimitive value) || !isRight.test(value)) {
      throw new Malformed(field);
    }
    return value;
  }
}
