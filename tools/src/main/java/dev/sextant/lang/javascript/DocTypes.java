package dev.sextant.lang.javascript;

import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.tree.Extractor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads one type of a JSDoc comment: names, unions, arrays and generics. The rest is unknown. A
 * type that is imported in place is known by its name, and a whole module by its file's.
 */
final class DocTypes {
  private static final int MAX_DEPTH = 8;
  private static final Pattern NAME = Pattern.compile("[\\w$]++(?:\\.[\\w$]++)*+");
  private static final Pattern IMPORT =
      Pattern.compile("import\\(['\"]([^'\"]*+)['\"]\\)(?:\\.([\\w$]++))?");
  private static final Pattern WORD = Pattern.compile("[^-_]++");
  private static final Set<String> PRIMITIVES = Set.of("string", "number", "boolean");
  private static final Set<String> NOTHING = Set.of("null", "undefined", "void", "false");
  private static final Set<String> TRANSPARENT =
      Set.of("Readonly", "NonNullable", "Partial", "Required");

  private final String text;
  private final int place;
  private final Map<String, String> aliases;
  private int depth;
  private int at;

  private DocTypes(String text, int place, Map<String, String> aliases, int depth) {
    this.text = text;
    this.place = place;
    this.aliases = aliases;
    this.depth = depth;
  }

  /**
   * The type that some text spells.
   *
   * @param place where its names are looked up
   * @param aliases the text of the type that each {@code @typedef} names
   */
  static Expr read(String text, int place, Map<String, String> aliases) {
    return new DocTypes(text, place, aliases, 0).whole();
  }

  private Expr whole() {
    Expr type = union();
    skip("=");
    return at == text.length() ? type : Expr.UNKNOWN;
  }

  private Expr union() {
    if (++depth > MAX_DEPTH) {
      return Expr.UNKNOWN;
    }
    List<Expr> options = new ArrayList<>();
    do {
      Expr type = single();
      while (skip("[]")) {
        type = Extractor.builtin(Expr.ARRAY, type);
      }
      options.add(type);
    } while (skip("|") || skip("&"));
    depth--;
    // One option that is unknown may be anything, which the others must not hide.
    return options.contains(Expr.UNKNOWN) ? Expr.UNKNOWN : Extractor.either(options);
  }

  private Expr single() {
    skip("?");
    skip("!");
    skip("readonly ");
    if (skip("(")) {
      Expr inner = union();
      return skip(")") ? inner : Expr.UNKNOWN;
    }
    Matcher imported = IMPORT.matcher(text).region(at, text.length());
    if (imported.lookingAt()) {
      at = imported.end();
      arguments();
      // A package may be one of the project's own, or have a type of the same name as one.
      return imported.group(1).startsWith(".")
          ? new Expr.Name(nameOf(imported), place)
          : Expr.UNKNOWN;
    }
    Matcher name = NAME.matcher(text).region(at, text.length());
    if (!name.lookingAt()) {
      return Expr.UNKNOWN;
    }
    at = name.end();
    return named(name.group(), arguments());
  }

  private List<Expr> arguments() {
    List<Expr> arguments = new ArrayList<>();
    if (skip("<") || skip(".<")) {
      do {
        arguments.add(union());
      } while (skip(","));
      skip(">");
    }
    return arguments;
  }

  private Expr named(String name, List<Expr> arguments) {
    String alias = aliases.get(name);
    if (alias != null) {
      return new DocTypes(alias, place, aliases, depth).whole();
    } else if (NOTHING.contains(name)) {
      return new Expr.Builtin("null");
    } else if (PRIMITIVES.contains(name)) {
      return new Expr.Builtin(name);
    } else if (TRANSPARENT.contains(name) && !arguments.isEmpty()) {
      return arguments.get(0);
    } else if (name.equals("Object") && arguments.size() == 2) {
      return new Expr.Applied(new Expr.Name("Record", place), arguments);
    } else if (name.matches("Object|Function|[a-z].*|.*\\..*")) {
      return Expr.UNKNOWN;
    }
    Expr type = new Expr.Name(name, place);
    return arguments.isEmpty() ? type : new Expr.Applied(type, arguments);
  }

  /** The class that {@code ./url-store.js} exports is taken to be {@code UrlStore}. */
  private static String nameOf(Matcher imported) {
    if (imported.group(2) != null && !imported.group(2).equals("default")) {
      return imported.group(2);
    }
    String stem = imported.group(1).replaceAll(".*/|\\.\\w+$", "");
    return WORD.matcher(stem)
        .replaceAll(
            it ->
                Matcher.quoteReplacement(
                    Character.toUpperCase(it.group().charAt(0)) + it.group().substring(1)))
        .replaceAll("[-_]", "");
  }

  /** Passes over a token if it comes next, and over the spaces around it. */
  private boolean skip(String token) {
    skipSpaces();
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    skipSpaces();
    return found;
  }

  private void skipSpaces() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }
}
