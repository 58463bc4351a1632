package dev.sextant.graph.query;

import dev.sextant.syntax.embed.TemplateCode;
import dev.sextant.workspace.FileEntry;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/** What a file that is not parsed may do with a name, as far as its path tells. */
public enum UnparsedKind {
  /** Any word outside a comment may be a use. A file of an unknown type is taken for this. */
  CODE,
  /** Only the words in its scripts, directives and placeholders may be. */
  TEMPLATE,
  /** It holds no code, but a framework may read a name from it. */
  SETTINGS,
  /** Documents, data and media. */
  OTHER;

  private static final Set<String> SETTINGS_TYPES =
      words(
          "json yaml toml xml make cmake dockerfile sql graphql protobuf terraform properties ini"
              + " cfg conf env plist csproj props targets storyboard xib");
  private static final Set<String> OTHER_TYPES =
      words(
          "markdown rst text ndjson csv css adoc org tex log lock sum mod map snap golden patch diff po"
              + " pot mo svg png jpg jpeg gif ico webp pdf woff woff2 ttf otf eot mp3 mp4 wav zip gz"
              + " zst tar jar class pyc o a so dll exe wasm bin dat db pem crt key out sample");

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  /** The kind of a file. */
  public static UnparsedKind of(FileEntry file) {
    String path = file.name();
    String name = path.substring(path.lastIndexOf('/') + 1);
    int dot = name.lastIndexOf('.');
    String extension = name.substring(dot + 1).toLowerCase(Locale.ROOT);
    String type = Objects.requireNonNullElse(file.language(), extension);
    boolean plain = type.equals("text") || type.equals("markdown") || SETTINGS_TYPES.contains(type);
    if (TemplateCode.isTemplate(path) || (plain && ("/" + path).contains("/templates/"))) {
      return TEMPLATE;
    } else if (SETTINGS_TYPES.contains(type) || (dot == 0 && file.type() == null)) {
      return name.contains("-lock.") ? OTHER : SETTINGS;
    }
    // Of names with no extension, LICENSE and AUTHORS start in upper case, and scripts do not.
    boolean notice = dot < 0 && Character.isUpperCase(name.charAt(0)) && type.equals(extension);
    return notice || OTHER_TYPES.contains(type) ? OTHER : CODE;
  }

  /** Whether a file of this kind can call or read a definition. */
  public boolean holdsCode() {
    return this == CODE || this == TEMPLATE;
  }
}
