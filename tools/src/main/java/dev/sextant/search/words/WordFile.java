package dev.sextant.search.words;

import dev.sextant.search.words.WordIndex.Known;
import dev.sextant.workspace.Workspace;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32C;

/**
 * The word counts of one set of roots, as one file in the cache folder. The file appears whole and
 * ends in a checksum, so servers share it without locks, and a damaged one is only a miss.
 */
final class WordFile {
  /** Raise it whenever the layout changes, or what {@link WordCounts#of} gives for a text. */
  static final int FORMAT = 2;

  private static final String AREA = "words";
  private static final long MAX_AREA_BYTES = 512L << 20;
  private static final int BUFFER_BYTES = 64 << 10;

  private final Workspace workspace;

  WordFile(Workspace workspace) {
    this.workspace = workspace;
  }

  /** The Java release is part of it, as its Unicode tables decide what a letter is. */
  private String name() {
    int roots = Objects.hash(workspace.roots().all().toString(), Thesaurus.version());
    return FORMAT + "-" + Runtime.version().feature() + "-" + Integer.toHexString(roots);
  }

  /** What was saved, by file name; nothing if it is missing, damaged or has too many entries. */
  Map<String, Known> load(long mostEntries) {
    Path file = workspace.cache().path().resolve(AREA).resolve(name());
    Map<String, Known> all = new HashMap<>();
    CRC32C checksum = new CRC32C();
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES))) {
      long room = Math.min(mostEntries + WordIndex.MAX_BYTES, Files.size(file) / Integer.BYTES);
      byte[] bytes = new byte[BUFFER_BYTES];
      while (in.readBoolean()) {
        String name = in.readUTF();
        long version = in.readLong();
        int size = in.readInt();
        room -= size;
        if (size < 0 || size > WordIndex.MAX_BYTES || room < 0) {
          return Map.of();
        }
        int length = size * Integer.BYTES;
        bytes = length > bytes.length ? new byte[length] : bytes;
        in.readFully(bytes, 0, length);
        checksum.update(bytes, 0, length);
        int[] entries = new int[size];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(entries);
        all.put(name, new Known(version, new WordCounts(entries)));
      }
      // Its time says when it was last used, which decides what is evicted first.
      file.toFile().setLastModified(System.currentTimeMillis());
      return in.readLong() == checksum.getValue() ? all : Map.of();
    } catch (IOException e) {
      return Map.of();
    }
  }

  /** Replaces what was saved, and says whether it could. */
  boolean save(Map<String, Known> all) {
    Path area = workspace.cache().area(AREA);
    if (area == null) {
      return false;
    }
    try {
      Path temporary = Files.createTempFile(area, "partial", "");
      try {
        write(all, temporary);
        Files.move(temporary, area.resolve(name()), StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      return false;
    }
    evictOldest(area.toFile());
    return true;
  }

  private static void write(Map<String, Known> all, Path file) throws IOException {
    CRC32C checksum = new CRC32C();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file), BUFFER_BYTES))) {
      for (Map.Entry<String, Known> each : all.entrySet()) {
        int[] entries = each.getValue().counts().entries;
        byte[] bytes = new byte[entries.length * Integer.BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(entries);
        checksum.update(bytes);
        out.writeBoolean(true);
        out.writeUTF(each.getKey());
        out.writeLong(each.getValue().version());
        out.writeInt(entries.length);
        out.write(bytes);
      }
      out.writeBoolean(false);
      out.writeLong(checksum.getValue());
    }
  }

  private static void evictOldest(File area) {
    record Saved(File file, long used) {}
    File[] files = area.listFiles();
    long total = 0;
    for (Saved saved :
        Arrays.stream(files == null ? new File[0] : files)
            .map(file -> new Saved(file, file.lastModified()))
            .sorted(Comparator.comparingLong(Saved::used).reversed())
            .toList()) {
      if (total > MAX_AREA_BYTES) {
        saved.file.delete();
      }
      total += saved.file.length();
    }
  }
}
