package dev.sextant.lang.rust;

import static dev.sextant.syntax.tree.Extractor.derive;

import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Expr.Step;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.List;

/** Reads the patterns and the types among a macro's tokens. */
final class TokenPatterns {
  private final Extractor rust;

  TokenPatterns(Extractor rust) {
    this.rust = rust;
  }

  /** A value of the type after a colon, with the first of its type arguments. */
  Expr annotated(SyntaxNode colon) {
    return Extractor.instance(type(colon.next()));
  }

  private Expr type(SyntaxNode first) {
    SyntaxNode token = first;
    while (token.is("&") || token.is("mutable_specifier")) {
      token = token.next();
    }
    Expr path = token.is("identifier") ? rust.expr(token) : Expr.UNKNOWN;
    for (; token.next().is("::"); token = token.next().next()) {
      path = new Expr.Member(path, rust.text(token.next().next()));
    }
    return token.next().is("<") ? new Expr.Applied(path, List.of(type(token.next().next()))) : path;
  }

  /** Binds the names of the pattern that starts at a token. */
  void pattern(SyntaxNode first, Expr value, int from, int to) {
    SyntaxNode token = first;
    while (token.is("&")
        || token.is("&&")
        || token.is("mutable_specifier")
        || rust.text(token).equals("ref")) {
      token = token.next();
    }
    Expr path = token.is("identifier") ? rust.expr(token) : Expr.UNKNOWN;
    for (; token.next().is("::"); token = token.next().next()) {
      path = new Expr.Member(path, rust.text(token.next().next()));
    }
    if (token.is("identifier") && !isCapitalised(token)) {
      rust.bind(token, from, to, value);
      return;
    }
    SyntaxNode parts = token.is("token_tree") ? token : token.next();
    int index = 0;
    for (SyntaxNode part = parts.head();
        part.next().exists();
        part = before(part.next(), ",").next()) {
      SyntaxNode inner = part.next();
      if (parts.head().is("{") && inner.is("identifier")) {
        Expr field =
            new Expr.Member(
                Extractor.either(List.of(Extractor.instance(path), path)), rust.text(inner));
        pattern(inner.next().is(":") ? inner.next().next() : inner, field, from, to);
      } else if (parts == token) {
        pattern(inner, derive(Step.PART, value, index++), from, to);
      } else if (rust.text(token).equals("Some") || rust.text(token).equals("Ok")) {
        pattern(inner, derive(Step.CONTENT, value), from, to);
      } else {
        pattern(inner, derive(Step.PARAMETER, path, index++), from, to);
      }
    }
  }

  boolean isCapitalised(SyntaxNode word) {
    return Character.isUpperCase(rust.facts.source().utf8()[word.start]);
  }

  /** The token before the next one of a type, or before the closing bracket. */
  static SyntaxNode before(SyntaxNode first, String type) {
    SyntaxNode token = first;
    while (!token.is(type) && token.next().exists()) {
      token = token.next();
    }
    return token.previous();
  }
}
