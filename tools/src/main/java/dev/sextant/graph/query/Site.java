package dev.sextant.graph.query;

import dev.sextant.graph.resolve.Symbol;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.workspace.FileEntry;
import org.jspecify.annotations.Nullable;

/**
 * A place that uses a name.
 *
 * @param word the name as the line spells it, which may be an alias
 * @param at the position of the name in the file's UTF-8
 * @param written whether it is given a value there
 * @param target the definition that it is tied to, where one was asked about
 * @param passed whether it only hands the definition on, in a language that counts that as no call
 */
public record Site(
    FileEntry file,
    int line,
    String word,
    int at,
    Role role,
    boolean written,
    Confidence confidence,
    @Nullable FoundDefinition target,
    boolean passed) {

  static Site of(FileEntry file, String word, Reference use, Confidence confidence) {
    return new Site(
        file, use.line(), word, use.at(), use.role(), use.written(), confidence, null, false);
  }

  /** A mention of which nothing is known but its place. */
  public static Site unread(FileEntry file, int line, String word, int at) {
    return new Site(file, line, word, at, Role.UNREAD, false, Confidence.POSSIBLE, null, false);
  }

  /** The name of a definition, as a place that is in doubt. */
  public static Site of(Symbol symbol) {
    return unread(
        symbol.source().entry(), symbol.definition().line(), symbol.name(), symbol.position());
  }

  Site with(Confidence other) {
    return new Site(file, line, word, at, role, written, other, target, passed);
  }

  /** The same as a place that hands its variable to code that may set it. */
  Site lent() {
    Confidence atMost = unsettled() ? confidence : Confidence.LIKELY;
    return new Site(file, line, word, at, role, true, atMost, target, passed);
  }

  Site with(Targets.Tie tie) {
    return new Site(
        file, line, word, at, role, written, tie.confidence(), tie.target(), tie.passed());
  }

  /** Whether only the name is known to agree. */
  public boolean unsettled() {
    return confidence == Confidence.POSSIBLE;
  }
}
