package dev.sextant.lang.php;

import dev.sextant.syntax.embed.Brackets;
import dev.sextant.syntax.embed.Embedding;
import dev.sextant.syntax.embed.Excerpt;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Reference.Role;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The PHP in a Blade template: what it echoes, its directives' arguments, and its blocks. */
final class BladeEmbedding implements Embedding {
  private static final Pattern START =
      Pattern.compile(
          "@?\\{\\{(?:--)?|@?\\{!!|<\\?(?:php|=)|(?<![\\w@])@(?<directive>\\w++)[ \\t]*+"
              + "|<(?<tag>x-|livewire:|flux:)?[a-z]|\\s(?<attribute>:[\\w.:-]++|wire:[\\w.:-]++)=\"");
  private static final Pattern COMPONENT =
      Pattern.compile("(?:[\\w-]++(?:\\.|::))*+([a-z][\\w-]*+)");
  private static final Set<String> STYLE_RULES =
      Set.of("media", "supports", "container", "import", "scope", "layer", "apply");

  @Override
  public @Nullable String key(String path, byte[] utf8) {
    return path.endsWith(".blade.php") ? "blade" : null;
  }

  @Override
  public Excerpt read(String path, byte[] utf8) {
    Excerpt out = new Excerpt(utf8).add("<?php\n");
    new Reading(out).all();
    return out;
  }

  /** One pass over one template. */
  private static final class Reading {
    private final Excerpt out;
    private final String text;
    private final int limit;
    private int loops;

    /** Whether the last tag is a component's, where a colon makes an attribute PHP. */
    private boolean inComponent;

    Reading(Excerpt out) {
      this.out = out;
      this.text = out.text();
      this.limit = text.length();
    }

    void all() {
      Matcher start = START.matcher(text);
      for (int at = 0; at < limit && start.find(at); ) {
        at = piece(start);
      }
      out.at(limit).add("}".repeat(loops));
    }

    private int piece(Matcher start) {
      int from = start.end();
      if (start.group("directive") != null) {
        return directive(start.group("directive"), from);
      } else if (start.group("attribute") != null) {
        return attribute(start.group("attribute"), from);
      }
      return switch (start.group()) {
        case "{{--" -> {
          int end = Brackets.past(text, "--}}", from, limit);
          out.comment(start.start(), end);
          yield end;
        }
        case "{{" -> value(from, Brackets.next(text, "}}", from, limit));
        case "{!!" -> value(from, Brackets.next(text, "!!}", from, limit));
        case "<?=", "<?php" -> statements(from, Brackets.next(text, "?>", from, limit));
        default -> {
          inComponent = start.group().startsWith("<") ? start.group("tag") != null : inComponent;
          if (start.group("tag") != null) {
            component(start.end("tag"));
          }
          yield from;
        }
      };
    }

    /** A component may have a class, which is named as the last part of its tag. */
    private void component(int from) {
      Matcher tag = COMPONENT.matcher(text).region(from, limit);
      if (tag.lookingAt()) {
        String type = Laravel.titleCase(tag.group(1));
        int at = tag.start(1);
        out.also(facts -> facts.refer(type, at, Role.UNREAD, new Expr.Name(type, at)));
      }
    }

    /** Livewire's attributes name a method of a class that the template does not name. */
    private int attribute(String name, int from) {
      int end = Brackets.next(text, "\"", from, limit);
      if (name.startsWith("wire:")) {
        out.unread(from, end);
      } else if (inComponent && !name.startsWith("::")) {
        return value(from, end);
      }
      return from;
    }

    private int directive(String name, int from) {
      boolean given = text.startsWith("(", from) && !STYLE_RULES.contains(name);
      if (given) {
        int end = Brackets.closing(text, from, limit);
        switch (name) {
          case "foreach", "forelse" -> {
            out.at(from).add("foreach (").copy(from + 1, end).add(") {\n");
            loops++;
          }
          case "for" -> out.at(from).add("for (").copy(from + 1, end).add(") {}\n");
          default -> value(from + 1, end);
        }
        return end;
      } else if (name.equals("php")) {
        return statements(from, Brackets.next(text, "@endphp", from, limit));
      } else if (name.equals("verbatim")) {
        return Brackets.next(text, "@endverbatim", from, limit);
      } else if ((name.equals("endforeach") || name.equals("endforelse")) && loops > 0) {
        out.at(from).add("}\n");
        loops--;
      }
      return from;
    }

    private int value(int start, int end) {
      out.at(start).add("echo_(").copy(start, end).add("\n);\n");
      return end;
    }

    private int statements(int start, int end) {
      out.copy(start, end).add("\n;\n");
      return end;
    }
  }
}
