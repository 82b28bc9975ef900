package org.viscotide.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What the maker of the class-data archive leaves behind when it does not succeed. */
@DisabledOnOs(OS.WINDOWS)
class ClassArchiveTest {

    @TempDir
    Path temp;

    /** Starts a maker whose rehearsal fails at once, since the class path lacks the libraries. */
    private Launched maker() throws Exception {
        Path classes = Path.of(ClassArchive.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return new Launched(
                temp, Map.of(), List.of(java, "-cp", classes.toString(), ClassArchive.class.getName(), "a.jsa"));
    }

    @Test
    void aMakerYieldsToAnotherAndThenTakesOverWhatThatLeft() throws Exception {
        Path left = Files.createDirectories(temp.resolve("a.jsa.drafts/1"));
        try (FileChannel lock =
                FileChannel.open(temp.resolve("a.jsa.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            try (Launched second = maker()) {
                assertEquals(0, second.end().status());
            }
            assertTrue(Files.exists(left));
            assertFalse(Files.exists(temp.resolve("a.jsa")));
        }
        try (Launched next = maker()) {
            assertEquals(1, next.end().status());
        }
        assertEquals(0, Files.size(temp.resolve("a.jsa")));
        assertFalse(Files.exists(left.getParent()));
    }
}
