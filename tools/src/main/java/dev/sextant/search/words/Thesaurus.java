package dev.sextant.search.words;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What is known of the words of programming in general, from two lists beside this class: which are
 * spellings of one word, as "cfg" is of "configuration", and which mean much the same, as "erase"
 * and "delete" do. Neither holds the words of any one project.
 */
public final class Thesaurus {
  /** The most words in a phrase of the lists. */
  public static final int PHRASE_WORDS = 3;

  private static final List<String> SAME = lines("same-words.txt");

  /** From a packed spelling to the packed word that it is counted as. */
  private static final Map<Long, Long> USUAL = new HashMap<>();

  static {
    for (String line : SAME) {
      String[] words = line.split(" ", -1);
      Arrays.stream(words, 1, words.length)
          .forEach(other -> USUAL.put(Stems.pack(other), Stems.pack(words[0])));
    }
  }

  /** Apart, as working out its stems needs the table above. */
  private static final class Related {
    /** By the stems of a word or phrase. */
    static final Map<List<Long>, List<String>> ALL = new HashMap<>();

    static {
      for (String line : lines("related-words.txt")) {
        String[] sides = line.split(" : ", -1);
        List<String> targets = List.of(sides[sides.length - 1].split(" ", -1));
        for (String word : sides[0].split(" ", -1)) {
          ALL.computeIfAbsent(boxed(WordScanner.stems(word)), stems -> new ArrayList<>())
              .addAll(targets);
        }
      }
    }
  }

  private Thesaurus() {}

  /** The packed word that a packed spelling is counted as. */
  static long usual(long spelling) {
    return USUAL.getOrDefault(spelling, spelling);
  }

  /** Differs between lists by which a text's words would be counted differently. */
  static int version() {
    return SAME.hashCode();
  }

  /**
   * What means much the same as the word or phrase with these stems, which may itself be among
   * them. The words of a phrase are joined by underscores.
   */
  public static List<String> related(long[] stems) {
    return Related.ALL.getOrDefault(boxed(stems), List.of());
  }

  private static List<Long> boxed(long[] stems) {
    return Arrays.stream(stems).boxed().toList();
  }

  private static List<String> lines(String resource) {
    try (InputStream in = Objects.requireNonNull(Thesaurus.class.getResourceAsStream(resource))) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return text.lines().filter(line -> !line.isEmpty() && !line.startsWith("#")).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
