package dev.sextant.search.words;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sextant.workspace.CacheFolder;
import dev.sextant.workspace.Roots;
import dev.sextant.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
  @ParameterizedTest
  @CsvSource({
    "parseHTTPHeader2, parsing http headers 2",
    "MAX_RETRIES, max retry",
    "knownURLs, known url",
    "runningConfiguration, run config",
    "cfgDirs, configuration directory",
    "builtTokenizer, building tokens",
    "GrößeÄndern, größe ändern"
  })
  void spellingsOfTheSameWordsHaveTheSameStems(String identifier, String phrase) {
    assertThat(WordScanner.stems(identifier)).isEqualTo(WordScanner.stems(phrase));
  }

  @ParameterizedTest
  @CsvSource({
    "pkt, packet, true",
    "auth, authenticate, true",
    "type, typo, false",
    "cat, context, false"
  })
  void abbreviations(String brief, String full, boolean expected) {
    assertThat(Stems.abbreviates(WordScanner.stems(brief)[0], WordScanner.stems(full)[0]))
        .isEqualTo(expected);
  }

  @Test
  void countsHoldEveryWordOfAnyBytes() {
    Random random = new Random(7);
    for (int round = 0; round < 50; round++) {
      byte[] bytes = new byte[random.nextInt(20_000)];
      random.nextBytes(bytes);
      WordCounts counts = WordCounts.of(bytes);
      WordScanner.scan(bytes, (stem, at) -> assertThat(counts.entry(stem)).isNotZero());
    }
  }

  @Test
  void savedCountsComeBackUnlessTheyAreDamaged(@TempDir Path folder) throws IOException {
    Path cache = folder.resolve("cache");
    WordCounts counts = WordCounts.of("def tally(): return votes + votes".getBytes(UTF_8));
    try (Workspace workspace =
        new Workspace(Roots.of(List.of(folder.toString())), true, new CacheFolder(cache))) {
      WordFile file = new WordFile(workspace);
      assertThat(file.save(Map.of("a.py", new WordIndex.Known(5, counts)))).isTrue();
      WordCounts loaded = file.load(1000).get("a.py").counts();
      assertThat(WordCounts.count(loaded.entry(WordScanner.stems("vote")[0]))).isEqualTo(2);
      assertThat(WordCounts.isDeclared(loaded.entry(WordScanner.key("tally")))).isTrue();

      Path saved;
      try (Stream<Path> all = Files.list(cache.resolve("words"))) {
        saved = all.findFirst().orElseThrow();
      }
      byte[] bytes = Files.readAllBytes(saved);
      Files.write(saved, Arrays.copyOf(bytes, bytes.length / 2));
      assertThat(file.load(1000)).isEmpty();
      bytes[bytes.length - 12] ^= 1;
      Files.write(saved, bytes);
      assertThat(file.load(1000)).isEmpty();
    }
  }
}
