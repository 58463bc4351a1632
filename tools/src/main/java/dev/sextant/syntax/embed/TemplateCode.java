package dev.sextant.syntax.embed;

import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells the code of any template from its prose, without knowing its language. It errs toward code,
 * since a word that is taken for prose is never reported.
 */
public final class TemplateCode {
  /** Those whose code stands between marks. */
  private static final Set<String> MARKED =
      Set.of(
          ("html htm xhtml erb ejs eex heex leex j2 jinja jinja2 njk twig liquid hbs handlebars mustache"
                  + " jsp jspf jspx tag tmpl tpl gotmpl gohtml ftl ftlh vue svelte astro razor cshtml")
              .split(" ", -1));

  /** Those in which any line may be code. */
  private static final Set<String> UNMARKED = Set.of("haml", "slim", "pug", "jade", "vm", "mako");

  /** What a template such as {@code list.js.erb} writes is itself code. */
  private static final Pattern OF_SCRIPT =
      Pattern.compile("\\.([cm]?[jt]sx?|py|rb|sh|lua)\\.\\w+$");

  /** An HTML comment is not among them: a server runs the code inside one like any other. */
  private static final Pattern OPENING =
      Pattern.compile(
          "<%--|\\{\\{--|\\{#\\s|<script\\b|<[%?#@]|\\{[{%]|\\{|(?<![\\w@])@\\w++\\s*+\\(|@php"
              + "|\\s(?<attribute>(?:[@:#*\\[(]|on|v-|ng-|x-|hx-|phx-|data-|\\w++:)[^\\s=<>\"']*+"
              + "|href(?==.javascript:))=[\"']");

  private TemplateCode() {}

  /** Whether a file is a template, by its name. */
  public static boolean isTemplate(String path) {
    return MARKED.contains(extension(path))
        || UNMARKED.contains(extension(path))
        || path.endsWith(".blade.php");
  }

  /** The positions of a template that may be code. */
  public static BitSet of(String path, byte[] utf8) {
    BitSet code = new BitSet();
    if (UNMARKED.contains(extension(path)) || OF_SCRIPT.matcher(path).find()) {
      code.set(0, utf8.length);
      return code;
    }
    String text = new String(utf8, StandardCharsets.ISO_8859_1);
    Matcher opening = OPENING.matcher(text);
    for (int at = 0; at < utf8.length && opening.find(at); ) {
      String mark = opening.group();
      String closer =
          opening.group("attribute") == null ? closerOf(mark) : mark.substring(mark.length() - 1);
      at =
          closer.isEmpty()
              ? Brackets.closing(text, opening.end() - 1, utf8.length)
              : Brackets.next(text, closer, opening.end(), utf8.length);
      if (!mark.endsWith("--") && !mark.startsWith("{#")) {
        code.set(opening.start(), at);
      }
    }
    return code;
  }

  /** Empty where a bracket closes it. */
  private static String closerOf(String mark) {
    return switch (mark.strip()) {
      case "<%--" -> "--%>";
      case "{{--" -> "--}}";
      case "{#" -> "#}";
      case "<script" -> "</script";
      case "<%" -> "%>";
      case "<?" -> "?>";
      case "<#", "<@" -> ">";
      case "{{" -> "}}";
      case "{%" -> "%}";
      case "@php" -> "@endphp";
      default -> "";
    };
  }

  private static String extension(String path) {
    return path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }
}
