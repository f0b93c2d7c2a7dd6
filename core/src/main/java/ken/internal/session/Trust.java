package ken.internal.session;

/** What the text that a session runs may do beyond answering. */
public enum Trust {
  /** It is the user's own, and may write files and run Java. */
  FULL,
  /** It may be someone else's, and does neither. */
  NONE;

  /** The note for something that was left undone for want of trust. */
  public static String withheld(String undone) {
    return undone.replaceAll("\\p{Cc}", "\uFFFD") + "; `ken run --trust` allows it";
  }
}
