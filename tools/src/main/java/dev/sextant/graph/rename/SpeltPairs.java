package dev.sextant.graph.rename;

import dev.sextant.workspace.CacheFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;

/**
 * Renaming the key of <code>{size: size}</code> and that of <code>{size}</code> give the same text.
 * So that renaming back can tell them apart, the lines of the first kind are noted in the cache,
 * under a checksum of the name and the content that the rename wrote. Without a note, a pair is
 * joined.
 */
final class SpeltPairs {
  private static final String AREA = "renames";

  private final CacheFolder cache;

  SpeltPairs(CacheFolder cache) {
    this.cache = cache;
  }

  /** The lines of some content whose pairs were spelt out before it was last renamed. */
  Set<Integer> linesIn(byte[] content, String name) {
    Path note = cache.path().resolve(AREA).resolve(nameOf(content, name));
    try {
      return Files.exists(note)
          ? Files.readAllLines(note).stream().map(Integer::valueOf).collect(Collectors.toSet())
          : Set.of();
    } catch (IOException | NumberFormatException e) {
      return Set.of();
    }
  }

  /** A note that cannot be kept costs only the spelling of those pairs. */
  void note(byte[] content, String name, Set<Integer> lines) {
    Path area = lines.isEmpty() ? cache.path().resolve(AREA) : cache.area(AREA);
    try {
      if (area != null && lines.isEmpty()) {
        Files.deleteIfExists(area.resolve(nameOf(content, name)));
      } else if (area != null) {
        Files.write(
            area.resolve(nameOf(content, name)), lines.stream().map(String::valueOf).toList());
      }
    } catch (IOException ignored) {
      // The rename itself does not need it.
    }
  }

  private static String nameOf(byte[] content, String name) {
    CRC32C checksum = new CRC32C();
    checksum.update(name.getBytes(StandardCharsets.UTF_8));
    checksum.update(content);
    return Long.toHexString(checksum.getValue()) + "-" + content.length;
  }
}
