package ken.internal.cli;

/** Uses the common parts of Ken once, so that the launcher's class-data archive holds them. */
public final class WarmUp {
  private WarmUp() {}

  public static void main(String[] args) {
    RunCommand.plain(new String[] {"run", args[0]}).ifPresent(System.out::println);
    Subcommands.execute(new String[] {"run", "--json", "--timeout", "10", args[0]});
  }
}
