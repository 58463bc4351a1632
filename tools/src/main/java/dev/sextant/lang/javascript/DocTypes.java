package dev.sextant.lang.javascript;

import dev.sextant.syntax.facts.Export;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.tree.Extractor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads one type of a JSDoc comment: names, imports, unions, arrays, tuples, generics and arrows.
 * The rest is unknown.
 */
final class DocTypes {
  private static final int MAX_DEPTH = 12;
  private static final Pattern NAME = Pattern.compile("[\\w$]++(?:\\.[\\w$]++)*+");
  private static final Pattern IMPORT =
      Pattern.compile("import\\(['\"]([^'\"]*+)['\"]\\)(?:\\.([\\w$]++))?");
  private static final Pattern PARAMETER = Pattern.compile("[\\w$]++\\??:");
  private static final Pattern SHAPELESS = Pattern.compile("Object|Function|[^A-Z].*|.*\\..*");
  private static final Set<String> PRIMITIVES = Set.of("string", "number", "boolean");
  private static final Set<String> NOTHING = Set.of("null", "undefined", "void", "false");
  private static final Set<String> TRANSPARENT =
      Set.of("Readonly", "NonNullable", "Partial", "Required");

  private final String text;
  private final int place;
  private final Set<String> declared;
  private int depth;
  private int at;

  private DocTypes(String text, int place, Set<String> declared) {
    this.text = text;
    this.place = place;
    this.declared = declared;
  }

  /**
   * The type that some text spells.
   *
   * @param place where its names are looked up
   * @param declared the names of the types that the file's comments declare
   */
  static Expr read(String text, int place, Set<String> declared) {
    DocTypes reader = new DocTypes(text, place, declared);
    Expr type = reader.union();
    reader.skip("=");
    return reader.at == text.length() ? type : Expr.UNKNOWN;
  }

  private Expr union() {
    if (depth >= MAX_DEPTH) {
      return unknown();
    }
    depth++;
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
      return parenthesized();
    } else if (skip("[")) {
      return new Expr.Applied(new Expr.Builtin(Expr.TUPLE), list("]"));
    }
    Matcher imported = IMPORT.matcher(text).region(at, text.length());
    if (imported.lookingAt()) {
      at = imported.end();
      String member = Objects.requireNonNullElse(imported.group(2), Export.DEFAULT);
      return applied(DocNames.imported(imported.group(1), member), arguments());
    }
    Matcher name = NAME.matcher(text).region(at, text.length());
    if (!name.lookingAt() || name.group().matches("typeof|keyof|function|new")) {
      return unknown();
    }
    at = name.end();
    return named(name.group(), arguments());
  }

  private Expr parenthesized() {
    List<Expr> inner = list(")");
    if (skip("=>")) {
      return new Expr.Lambda(
          inner.stream().map(Extractor::instance).toList(), Extractor.instance(union()));
    }
    return inner.size() == 1 ? inner.get(0) : Expr.UNKNOWN;
  }

  private List<Expr> arguments() {
    return skip("<") || skip(".<") ? list(">") : List.of();
  }

  /** The types up to a closing bracket, each perhaps after a name. */
  private List<Expr> list(String closing) {
    List<Expr> types = new ArrayList<>();
    if (!skip(closing)) {
      do {
        Matcher label = PARAMETER.matcher(text).region(at, text.length());
        at = label.lookingAt() ? label.end() : at;
        types.add(union());
      } while (skip(","));
      skip(closing);
    }
    return types;
  }

  private Expr named(String name, List<Expr> arguments) {
    if (declared.contains(name)) {
      return applied(DocNames.declared(name), arguments);
    } else if (NOTHING.contains(name)) {
      return new Expr.Builtin("null");
    } else if (PRIMITIVES.contains(name)) {
      return new Expr.Builtin(name);
    } else if (TRANSPARENT.contains(name) && !arguments.isEmpty()) {
      return arguments.get(0);
    } else if (name.equals("Object") && arguments.size() == 2) {
      return applied("Record", arguments);
    }
    return SHAPELESS.matcher(name).matches() ? Expr.UNKNOWN : applied(name, arguments);
  }

  private Expr applied(String name, List<Expr> arguments) {
    Expr type = new Expr.Name(name, place);
    return arguments.isEmpty() ? type : new Expr.Applied(type, arguments);
  }

  /** Passes over a type that is not understood. */
  private Expr unknown() {
    for (int open = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      boolean closes = ")]}".indexOf(next) >= 0 || (next == '>' && !text.startsWith("=>", at - 1));
      if (open == 0 && (closes || next == ',')) {
        break;
      } else if (closes) {
        open--;
      } else if ("([{<".indexOf(next) >= 0) {
        open++;
      }
    }
    return Expr.UNKNOWN;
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
