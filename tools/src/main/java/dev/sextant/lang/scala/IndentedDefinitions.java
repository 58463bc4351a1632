package dev.sextant.lang.scala;

import dev.sextant.syntax.facts.DefinitionDraft;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.FactBuilder;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.tree.SyntaxNode;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file's types and functions as its keywords and indentation show them. One syntax error can cost
 * the grammar a whole class, so in a file that has one, these fill its gaps and say where each
 * definition ends.
 */
final class IndentedDefinitions {
  private static final Pattern NO_CODE =
      Pattern.compile(
          "(?s)\"\"\".*?\"\"\"|/\\*|//[^\\n]*+|'\\\\?.'|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"");
  private static final Pattern COMMENT_MARK = Pattern.compile("/\\*|\\*/");
  private static final Pattern HEADER =
      Pattern.compile(
          "(?m)^([ \\t]*+)(?:@\\w++ |(?:private|protected)(?:\\[\\w++])? "
              + "|(?:final|override|inline|abstract|sealed|case|implicit|transparent|open|infix) )*+"
              + "(def|class|trait|object|enum) ++([A-Za-z][A-Za-z0-9]*+(?:_\\w++)?)(?!_)");
  private static final Pattern SUPERTYPE =
      Pattern.compile("\\b(?:extends|with)\\s++([A-Z]\\w*+)(?!\\.)");
  private static final Pattern BODY = Pattern.compile("(?m)\\{|:[ \\t\\r]*+$");
  private static final Pattern CLOSING = Pattern.compile("[)\\]}]|end\\b");
  private static final Map<String, SymbolKind> KINDS =
      Map.of(
          "def", SymbolKind.FUNCTION,
          "class", SymbolKind.CLASS,
          "trait", SymbolKind.TRAIT,
          "object", SymbolKind.OBJECT,
          "enum", SymbolKind.ENUM);

  private record Span(SymbolKind kind, String name, int start, int end) {}

  private final FactBuilder facts;

  /** The text with a character for each byte, and spaces for its strings and comments. */
  private final String code;

  /** Those that the grammar has not reported, by the position of their name. */
  private final Map<Integer, Span> unreported = new TreeMap<>();

  IndentedDefinitions(FactBuilder facts) {
    this.facts = facts;
    String text = new String(facts.source().utf8(), StandardCharsets.ISO_8859_1);
    code = codeOf(text);
    for (Matcher header = HEADER.matcher(code); header.find(); ) {
      int start = header.end(1);
      int end = endOfBlock(start, header.group(1).length());
      SymbolKind kind = KINDS.getOrDefault(header.group(2), SymbolKind.FUNCTION);
      if (!header.group(3).equals("this") && isBalanced(start, end)) {
        unreported.put(header.start(3), new Span(kind, header.group(3), start, end));
      }
    }
  }

  private static String codeOf(String text) {
    char[] code = text.toCharArray();
    Matcher other = NO_CODE.matcher(text);
    for (int at = 0; other.find(at); ) {
      int end = other.group().equals("/*") ? endOfComment(text, other.end()) : other.end();
      for (at = other.start(); at < end; at++) {
        code[at] = code[at] == '\n' ? '\n' : ' ';
      }
    }
    return new String(code);
  }

  /** Comments nest. */
  private static int endOfComment(String text, int from) {
    int depth = 1;
    Matcher mark = COMMENT_MARK.matcher(text).region(from, text.length());
    while (depth > 0 && mark.find()) {
      depth += mark.group().equals("/*") ? 1 : -1;
    }
    return depth == 0 ? mark.end() : text.length();
  }

  /** Keeps the names of the definitions from being read as uses. */
  void claimNames(SyntaxNode node) {
    node.claimed |= !node.head().exists() && unreported.containsKey(node.start);
    node.parts().forEach(this::claimNames);
  }

  /** Takes a definition that the grammar found, and corrects its end. */
  void reported(DefinitionDraft draft, int position) {
    Span span = unreported.remove(position);
    if (span != null) {
      draft.end = span.end();
      draft.signatureEnd = Math.min(draft.signatureEnd, span.end());
    }
  }

  /** Defines those that the grammar did not find. */
  void defineTheRest() {
    unreported.forEach(
        (position, span) -> {
          DefinitionDraft draft =
              facts.define(span.kind(), span.name(), position, span.start(), span.end());
          draft.signatureEnd = Math.min(span.end(), facts.source().lineEnd(position));
          if (span.kind().isCallable()) {
            draft.with(Modifier.VARIADIC);
            return;
          }
          Matcher body = BODY.matcher(code).region(position, span.end());
          int headerEnd = body.find() ? body.start() : span.end();
          for (Matcher base = SUPERTYPE.matcher(code).region(position, headerEnd); base.find(); ) {
            draft.supertypes.add(new Expr.Name(base.group(1), base.start(1)));
          }
        });
  }

  /** The end of the last line that is indented under a header, or that closes it. */
  private int endOfBlock(int start, int indent) {
    int end = lineEnd(start);
    for (int line = end + 1; line < code.length(); line = lineEnd(line) + 1) {
      int first = line;
      int last = lineEnd(line);
      while (first < last && Character.isWhitespace(code.charAt(first))) {
        first++;
      }
      if (first == last) {
        continue;
      }
      boolean closes =
          first - line == indent && CLOSING.matcher(code).region(first, last).lookingAt();
      if (first - line <= indent && !closes) {
        break;
      }
      end = last;
    }
    // A string may end a definition, so only what the file itself has blank is cut.
    while (Character.isWhitespace(facts.source().utf8()[end - 1])) {
      end--;
    }
    return end;
  }

  private int lineEnd(int position) {
    int end = code.indexOf('\n', position);
    return end < 0 ? code.length() : end;
  }

  /** Where braces and indentation disagree, the indentation is not to be trusted. */
  private boolean isBalanced(int start, int end) {
    int depth = 0;
    for (int at = start; at < end; at++) {
      if (code.charAt(at) == '{') {
        depth++;
      } else if (code.charAt(at) == '}') {
        depth--;
      }
    }
    return depth == 0;
  }
}
