package io.tvs.io;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.io.source.ScratchFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScratchFolderTest {
  @TempDir Path parent;

  /** The owner died before it made its lock file, or before it locked it. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFolderThatWasNeverLockedIsClearedOnceItIsOld(boolean hasLockFile) throws IOException {
    Path left = Files.createDirectories(parent.resolve(".tvs-abc/files")).getParent();
    if (hasLockFile) {
      Files.createFile(left.resolve("lock"));
    }
    new ScratchFolder(parent).close();
    assertTrue(Files.exists(left));
    Files.setLastModifiedTime(left, FileTime.fromMillis(0));
    new ScratchFolder(parent).close();
    assertFalse(Files.exists(left));
  }
}
