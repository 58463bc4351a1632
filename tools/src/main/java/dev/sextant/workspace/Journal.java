package dev.sextant.workspace;

import dev.sextant.api.Diagnostic;
import dev.sextant.api.Phrases;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Makes several renames count as one. While they run, each old content has a second name beside its
 * file, and a locked record in the cache lists them. Settling keeps the renames if all were made
 * and else undoes them. It is the same after success, after a failure and, in a later process,
 * after a kill.
 */
final class Journal implements AutoCloseable {
  private static final String AREA = "writes-1";
  private static final int MAX_NAMED = 10;

  /**
   * One rename, with what tells its target's old content from the new.
   *
   * @param destination where the target is moved once it has the new content; mostly the target
   */
  record Swap(Path target, Path temporary, String before, String after, Path destination) {
    static Swap of(Path target, Path temporary) throws IOException {
      return new Swap(target, temporary, identity(target), identity(temporary), target);
    }

    Swap movedTo(Path other) {
      return new Swap(target, temporary, before, after, other);
    }

    boolean moves() {
      return !destination.toString().equals(target.toString());
    }

    boolean hasArrived() throws IOException {
      return moves() && Files.exists(destination) && identity(destination).equals(after);
    }

    Path backup() {
      return temporary.resolveSibling(temporary.getFileName() + ".old");
    }

    boolean shows(String identity) throws IOException {
      return Files.exists(target) && identity(target).equals(identity);
    }

    /** Leaves out the change time, which a rename or a new link moves. */
    private static String identity(Path path) throws IOException {
      Stamp stamp = Stamp.of(path);
      boolean inodes = path.getFileSystem().supportedFileAttributeViews().contains("unix");
      return stamp.size() + " " + stamp.modified() + " " + (inodes ? stamp.inode() : 0);
    }
  }

  private final List<Swap> swaps;
  private final @Nullable Path path;
  private final @Nullable FileChannel record;

  private Journal(List<Swap> swaps, @Nullable Path path, @Nullable FileChannel record) {
    this.swaps = swaps;
    this.path = path;
    this.record = record;
  }

  /** Records the renames to come. Without a cache, a failure is still undone but a kill is not. */
  static Journal begin(CacheFolder cache, List<Swap> swaps) throws IOException {
    Path area = cache.area(AREA);
    if (area == null) {
      return new Journal(swaps, null, null);
    }
    Path path = area.resolve(UUID.randomUUID().toString());
    FileChannel record =
        FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try {
      record.lock();
      for (ByteBuffer rest = ByteBuffer.wrap(encode(swaps)); rest.hasRemaining(); ) {
        record.write(rest);
      }
      record.force(true);
    } catch (IOException e) {
      record.close();
      throw e;
    }
    StagedFile.syncFolderOf(path);
    return new Journal(swaps, path, record);
  }

  /** Gives each old content its second name. */
  void backUp() throws IOException {
    for (Swap swap : swaps) {
      try {
        Files.createLink(swap.backup(), swap.target());
      } catch (IOException | UnsupportedOperationException noLinks) {
        Files.copy(swap.target(), swap.backup(), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
  }

  /** Settles the journals of dead processes, as far as they lie in this workspace's roots. */
  static List<Diagnostic> recover(Workspace workspace) {
    List<Diagnostic> warnings = new ArrayList<>();
    Path area = workspace.cache().path().resolve(AREA);
    try (DirectoryStream<Path> records = Files.newDirectoryStream(area)) {
      for (Path path : records) {
        List<Path> restored = recover(path, workspace.roots());
        if (!restored.isEmpty()) {
          List<String> names = restored.stream().map(workspace.roots()::display).toList();
          warnings.add(
              Diagnostic.warning(
                  "update_undone",
                  "An earlier update of several files was killed halfway, and is now undone in "
                      + Phrases.some(names, names.size(), MAX_NAMED)
                      + "."));
        }
      }
    } catch (IOException e) {
      // No update of several files has ever used this cache.
    }
    return warnings;
  }

  private static List<Path> recover(Path path, Roots roots) {
    try (FileChannel record =
        FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      if (record.tryLock() == null) {
        return List.of();
      }
      List<Swap> swaps = decode(new DataInputStream(Channels.newInputStream(record)));
      boolean ours =
          swaps.stream()
              .allMatch(
                  s ->
                      roots.contains(s.target())
                          && roots.contains(s.temporary())
                          && roots.contains(s.destination()));
      return ours ? new Journal(swaps, path, record).settle() : List.of();
    } catch (IOException | OverlappingFileLockException e) {
      // Its maker has just finished, or it stays for the next attempt.
      return List.of();
    }
  }

  private static byte[] encode(List<Swap> swaps) throws IOException {
    var bytes = new ByteArrayOutputStream();
    var out = new DataOutputStream(bytes);
    out.writeInt(swaps.size());
    for (Swap swap : swaps) {
      out.writeUTF(swap.target().toString());
      out.writeUTF(swap.temporary().toString());
      out.writeUTF(swap.before());
      out.writeUTF(swap.after());
    }
    for (Swap swap : swaps) {
      out.writeUTF(swap.destination().toString());
    }
    return bytes.toByteArray();
  }

  private static List<Swap> decode(DataInputStream in) throws IOException {
    List<Swap> swaps = new ArrayList<>();
    try {
      for (int left = in.readInt(); left > 0; left--) {
        Path target = Path.of(in.readUTF());
        swaps.add(new Swap(target, Path.of(in.readUTF()), in.readUTF(), in.readUTF(), target));
      }
    } catch (EOFException unfinished) {
      // No rename comes before the record is whole.
      return List.of();
    }
    try {
      for (int i = 0; i < swaps.size(); i++) {
        swaps.set(i, swaps.get(i).movedTo(Path.of(in.readUTF())));
      }
    } catch (EOFException noMoves) {
      // A record that ends here is of a transaction that moved no file.
    }
    return swaps;
  }

  /** Returns the files put back. One that was edited after its rename is left as it is. */
  private List<Path> settle() throws IOException {
    boolean unfinished = false;
    for (Swap swap : swaps) {
      unfinished |= swap.shows(swap.before()) && !swap.shows(swap.after());
      unfinished |= swap.moves() && swap.shows(swap.after()) && !swap.hasArrived();
    }
    List<Path> restored = new ArrayList<>();
    for (Swap swap : swaps) {
      if (unfinished && swap.hasArrived()) {
        Files.move(swap.destination(), swap.target(), StandardCopyOption.ATOMIC_MOVE);
      }
      if (unfinished && swap.shows(swap.after()) && Files.exists(swap.backup())) {
        BusyFiles.rename(swap.backup(), swap.target());
        restored.add(swap.target());
      }
    }
    swaps.forEach(swap -> StagedFile.syncFolderOf(swap.target()));
    for (Swap swap : swaps) {
      BusyFiles.delete(swap.backup());
      BusyFiles.delete(swap.temporary());
    }
    if (path != null) {
      Files.deleteIfExists(path);
    }
    return restored;
  }

  @Override
  public void close() throws IOException {
    try (record) {
      settle();
    }
  }
}
