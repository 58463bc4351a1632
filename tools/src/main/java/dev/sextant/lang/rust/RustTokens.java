package dev.sextant.lang.rust;

import static dev.sextant.lang.rust.TokenPatterns.before;
import static dev.sextant.syntax.tree.Extractor.derive;

import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Expr.Step;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads what is between one pair of brackets in a Rust macro, which the grammar leaves as tokens:
 * chains of names, fields and calls, and the variables of closures, lets and loops. Used once.
 */
final class RustTokens {
  /** Starts a name that a dot follows. It is a variable, even if no declaration of it was read. */
  static final String RECEIVER = ".";

  /** The usual names of a macro that does what {@code ?} does. */
  private static final Set<String> UNWRAPPING = Set.of("try", "r#try", "tri", "ok", "ready");

  private static final Set<String> INSIDE_A_CHAIN = Set.of(".", "::", "!", "await");
  private static final Set<String> BEFORE_A_CLOSURE = Set.of("(", ",", "=", "move");

  private static final Pattern CAPTURE =
      Pattern.compile(
          "\\{\\{|(?:\\{|(?<=[:<^>.]))((?<=\\{)[A-Za-z_]\\w*(?=[:}])|(?<!\\{)[A-Za-z_]\\w*(?=\\$[^{}\\s]*}))");

  /** A closure that is the argument at an index. Its parameters run from the first bar. */
  private record Closure(int index, SyntaxNode bar) {}

  private final Extractor rust;
  private final TokenPatterns patterns;
  private final SyntaxNode tokens;
  private final List<Expr> arguments = new ArrayList<>();
  private final List<Closure> closures = new ArrayList<>();

  /** Members such as {@code char} and {@code union}, which the grammar takes for keywords. */
  private final List<SyntaxNode> keywords = new ArrayList<>();

  private Expr chain = Expr.UNKNOWN;

  /** The name that ends the chain, if one does. */
  private SyntaxNode name = SyntaxNode.NONE;

  /** The {@code let} or {@code for} whose value is being read. */
  private SyntaxNode binder = SyntaxNode.NONE;

  /** The value before these brackets, which is matched if they hold arms. */
  private Expr matched = Expr.UNKNOWN;

  /** The value whose fields these brackets hold, if they follow the name of a struct. */
  private Expr literal = Expr.UNKNOWN;

  private RustTokens(Extractor rust, SyntaxNode tokens) {
    this.rust = rust;
    this.patterns = new TokenPatterns(rust);
    this.tokens = tokens;
  }

  /** Reads tokens that are given to no known function, and gives the value of each argument. */
  static List<Expr> read(Extractor rust, SyntaxNode tokens) {
    RustTokens reader = new RustTokens(rust, tokens).readAll();
    reader.bindClosures(Expr.UNKNOWN);
    return reader.arguments;
  }

  /** What a macro gives, where its name says so. */
  static Expr expansion(String macro, List<Expr> arguments) {
    Expr first = arguments.get(0);
    return switch (macro) {
      case "vec" -> Extractor.container(Expr.ARRAY, List.of(first));
      case "format" -> Extractor.literal("str");
      default -> UNWRAPPING.contains(macro) ? derive(Step.CONTENT, first) : Expr.UNKNOWN;
    };
  }

  private RustTokens readAll() {
    for (SyntaxNode token = tokens.head().next(); token.next().exists(); token = token.next()) {
      token = take(token);
    }
    endArgument();
    for (SyntaxNode word : keywords) {
      Role role = word.role == null ? Role.VALUE : word.role;
      rust.facts.refer(
          rust.text(word), word.start, role, word.use == null ? Expr.UNKNOWN : word.use);
    }
    return this;
  }

  /** Takes a token, or a few, and gives the last. */
  private SyntaxNode take(SyntaxNode token) {
    SyntaxNode previous = token.previous();
    boolean selects = previous.is(".") || previous.is("::");
    if (token.is("identifier") || (selects && isKeywordName(token))) {
      chain = selects ? rust.member(token, chain, token) : rust.expr(token);
      if (token.next().is(".")
          && chain instanceof Expr.Name bare
          && !patterns.isCapitalised(token)) {
        chain = new Expr.Name(RECEIVER + bare.name(), bare.at());
      }
      name = previous.is("fn") ? SyntaxNode.NONE : token;
      if (token.next().is("::") && !token.next().next().is("<")) {
        token.role = Role.TYPE;
      } else if (token.next().is(":") && (previous.is("{") || previous.is(","))) {
        token.role = Role.LABEL;
      }
      if (!(literal instanceof Expr.Unknown) && (previous.is("{") || previous.is(","))) {
        field(token);
      }
      if (!token.is("identifier")) {
        keywords.add(token);
      }
    } else if (token.is("token_tree") || token.is("token_repetition")) {
      brackets(token);
    } else if (token.is("?")) {
      follow(derive(Step.CONTENT, chain));
    } else if (token.is("<") && previous.is("::")) {
      return closingAngle(token);
    } else if (token.is("|") && BEFORE_A_CLOSURE.contains(previous.type)) {
      closures.add(new Closure(arguments.size(), token));
      follow(Expr.UNKNOWN);
      return before(token.next(), "|").next();
    } else if (!INSIDE_A_CHAIN.contains(token.type)) {
      separator(token);
    }
    return token;
  }

  /** Takes a name that starts an entry of a struct's literal or pattern. */
  private void field(SyntaxNode token) {
    Expr member = new Expr.Member(literal, rust.text(token));
    if (token.next().is(":")) {
      token.use = member;
    } else if (token.next().is(",") || token.next().is("}")) {
      rust.facts.refer(rust.text(token), token.start, Role.LABEL, member);
    }
    rust.facts.key(token.start);
  }

  /** Reports the names that a format string among a macro's arguments captures. */
  static void captures(Extractor rust, SyntaxNode string) {
    if (string.parent().is("token_tree") && string.parent().previous().is("!")) {
      String text =
          new String(
              rust.facts.source().utf8(),
              string.start,
              string.end - string.start,
              StandardCharsets.ISO_8859_1);
      for (Matcher name = CAPTURE.matcher(text); name.find(); ) {
        int at = string.start + name.start(1);
        if (name.group(1) != null) {
          rust.facts.refer(name.group(1), at, Role.VALUE, new Expr.Name(name.group(1), at));
        }
      }
    }
  }

  private boolean isKeywordName(SyntaxNode token) {
    return !token.is("await") && Character.isLetter(rust.facts.source().utf8()[token.start]);
  }

  private void follow(Expr next) {
    chain = next;
    name = SyntaxNode.NONE;
  }

  private void separator(SyntaxNode token) {
    if (token.is(";")) {
      endBinder(token);
    }
    if (token.is(",") || token.is(";")) {
      endArgument();
    }
    if ((token.is("if") && token.previous().is("token_tree"))
        || (token.is("=>") && !(matched instanceof Expr.Unknown))) {
      arm(token);
    }
    binder = token.is("let") || token.is("for") ? token : binder;
    boolean crate = rust.text(token).equals("$crate");
    follow(
        crate
            ? new Expr.Name("crate", token.start)
            : token.named ? rust.expr(token) : Expr.UNKNOWN);
  }

  private void brackets(SyntaxNode inner) {
    if (inner.previous().previous().is("fn")) {
      parameters(inner);
    }
    if (name.exists() && inner.previous().is("!")) {
      rust.called(name, new Expr.Invoke(chain, Expr.ANY_ARGUMENTS));
      follow(expansion(rust.text(name), read(rust, inner)));
    } else if (name.exists() && inner.head().is("(")) {
      RustTokens given = new RustTokens(rust, inner).readAll();
      List<Expr> values = inner.head().next().is(")") ? List.of() : given.arguments;
      follow(rust.called(name, new Expr.Invoke(chain, values)));
      given.bindClosures(chain);
    } else if (inner.head().is("{")) {
      boolean struct = name.exists() && patterns.isCapitalised(name);
      if (!struct) {
        endBinder(inner);
      }
      RustTokens block = new RustTokens(rust, inner);
      block.matched = struct ? Expr.UNKNOWN : chain;
      block.literal = struct ? Extractor.instance(chain) : Expr.UNKNOWN;
      block.readAll().bindClosures(Expr.UNKNOWN);
      follow(struct ? Extractor.instance(chain) : Expr.UNKNOWN);
    } else {
      List<Expr> parts = read(rust, inner);
      if (inner.head().is("[")) {
        follow(
            chain instanceof Expr.Unknown
                ? Extractor.container(Expr.ARRAY, parts.subList(0, 1))
                : indexed(inner));
      } else {
        follow(parts.size() == 1 ? parts.get(0) : Extractor.container(Expr.TUPLE, parts));
      }
    }
  }

  /** Binds the parameters of a function up to the end of its body. */
  private void parameters(SyntaxNode list) {
    SyntaxNode body = list.next();
    while (body.exists() && !body.is(";") && !body.head().is("{")) {
      body = body.next();
    }
    for (SyntaxNode name : list.children("identifier")) {
      if (name.next().is(":")) {
        rust.bind(name, list.end, body.end, patterns.annotated(name.next()));
      }
    }
  }

  private Expr indexed(SyntaxNode brackets) {
    return brackets.has("..") || brackets.has("..=") ? chain : derive(Step.INDEX, chain);
  }

  private void endArgument() {
    boolean closure =
        !closures.isEmpty() && closures.get(closures.size() - 1).index() == arguments.size();
    if (name.exists() && name.role == null && !closure && tokens.head().is("(")) {
      name.role = Role.PASSED;
    }
    arguments.add(closure ? new Expr.Lambda(Expr.ANY_ARGUMENTS, chain) : chain);
  }

  private void endBinder(SyntaxNode end) {
    if (binder.exists()) {
      Expr value = binder.is("for") ? derive(Step.ELEMENT, chain) : chain;
      SyntaxNode colon = before(binder, ":").next();
      value =
          binder.is("let") && colon.start < before(binder, "=").end
              ? patterns.annotated(colon)
              : value;
      patterns.pattern(binder.next(), value, end.start, end.is(";") ? tokens.end : end.end);
      binder = SyntaxNode.NONE;
    }
  }

  private void bindClosures(Expr call) {
    for (Closure closure : closures) {
      Expr expected = derive(Step.ARGUMENT, call, closure.index());
      SyntaxNode body = before(closure.bar().next(), "|").next();
      int index = 0;
      for (SyntaxNode token = closure.bar(); token.start < body.start; token = token.next()) {
        if (token.is("|") || token.is(",")) {
          Expr given = derive(Step.PARAMETER, expected, index++);
          SyntaxNode colon = before(token.next(), ":").next();
          boolean typed =
              colon.start < Math.min(body.start, before(token.next(), ",").next().start);
          Expr value = typed ? patterns.annotated(colon) : given;
          patterns.pattern(token.next(), value, body.start, before(body, ",").end);
        }
      }
    }
  }

  /** Binds the patterns of a match's arms, or of the second argument of {@code matches!}. */
  private void arm(SyntaxNode guardOrArrow) {
    SyntaxNode first = guardOrArrow;
    while (first.previous().previous().exists()
        && !first.previous().is(",")
        && !followsArm(first)) {
      first = first.previous();
    }
    Expr subject =
        matched instanceof Expr.Unknown && !arguments.isEmpty() ? arguments.get(0) : matched;
    boolean variant =
        first.next().is("::") || first.next().is("token_tree") || first.is("token_tree");
    if (first != guardOrArrow && variant) {
      patterns.pattern(first, subject, guardOrArrow.start, before(guardOrArrow, ",").end);
    }
  }

  private static boolean followsArm(SyntaxNode token) {
    return token.previous().is("token_tree") && token.previous().previous().is("=>");
  }

  private static SyntaxNode closingAngle(SyntaxNode opening) {
    SyntaxNode token = opening;
    for (int depth = 1; depth > 0 && token.next().next().exists(); ) {
      token = token.next();
      depth += token.is("<") ? 1 : token.is(">") ? -1 : token.is(">>") ? -2 : 0;
    }
    return token;
  }
}
