package ken.internal.repl;

import ken.internal.base.source.Source;
import ken.internal.language.syntax.Lexer;
import ken.internal.language.syntax.Lexicon;
import ken.internal.language.syntax.Token;
import ken.internal.workbench.KeywordPlaces;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours an entry as it is typed, by the real lexer. */
final class Highlighting implements Highlighter {
  @Override
  public AttributedString highlight(LineReader reader, String entry) {
    if (entry.stripLeading().matches("(?s)(:|%|VARS\\b|--).*")) {
      return new AttributedString(entry);
    }
    AttributedStringBuilder out = new AttributedStringBuilder();
    Lexer lexer = new Lexer(Source.verbatim("", entry), 0);
    int at = 0;
    String previous = "";
    for (Token token = lexer.next(); at < entry.length(); ) {
      Token next = lexer.next();
      // Between tokens there are only blanks and comments.
      String between = entry.substring(at, token.span().start());
      out.styled(
              between.isBlank() ? AttributedStyle.DEFAULT : AttributedStyle.DEFAULT.faint(),
              between)
          .styled(style(previous, token, next), token.span().text());
      at = token.span().end();
      previous = token.span().text();
      token = next;
    }
    return out.toAttributedString();
  }

  private static AttributedStyle style(String previous, Token token, Token next) {
    AttributedStyle plain = AttributedStyle.DEFAULT;
    if (KeywordPlaces.isKeyword(previous, token)) {
      return plain.bold().foreground(AttributedStyle.BLUE);
    }
    return switch (token.kind()) {
      case NAME ->
          next.is("[") && Lexicon.MODALITIES.contains(token.text())
              ? plain.bold().foreground(AttributedStyle.MAGENTA)
              : plain;
      case NUMBER -> plain.foreground(AttributedStyle.CYAN);
      case QUOTED -> plain.foreground(AttributedStyle.GREEN);
      case STRAY -> plain.foreground(AttributedStyle.RED);
      case FIXED, END -> plain;
    };
  }
}
