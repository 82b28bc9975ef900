package org.viscotide.internal.cli;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Makes the class-data archive with which this Java starts the jar sooner: {@code java -cp JAR ClassArchive FILE}. It holds all
 * our classes, and whatever a {@link Rehearsal} loads. Java ignores an archive of another Java or another jar.
 */
public final class ClassArchive {

    /** Each stage takes a few seconds. */
    private static final int PATIENCE_MINUTES = 3;

    private ClassArchive() {}

    /** Writes the archive beside its place and then renames it, so that no other process can see a part of it. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path archive = Path.of(args[0]).toAbsolutePath();
        Path work = Files.createTempDirectory(archive.getParent(), "rehearsal");
        try {
            String jar = System.getProperty("java.class.path");
            Path list = work.resolve("classes");
            Path draft = work.resolve("archive");
            java(
                    "-XX:TieredStopAtLevel=1",
                    "-XX:DumpLoadedClassList=" + list,
                    "-cp",
                    jar,
                    Rehearsal.class.getName(),
                    work.toString());
            Files.write(list, ownClasses(jar), StandardOpenOption.APPEND);
            // Whole pointers make a direct run 3 % faster. A Java of 32 bits refuses the option, and so has no archive.
            java(
                    "-Xshare:dump",
                    "-XX:-UseCompressedOops",
                    "-XX:SharedClassListFile=" + list,
                    "-XX:SharedArchiveFile=" + draft,
                    "-cp",
                    jar);
            Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            try (Stream<Path> files = Files.walk(work)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private static List<String> ownClasses(String jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar)) {
            return zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.startsWith("org/viscotide/") && name.endsWith(".class"))
                    .map(name -> name.substring(0, name.lastIndexOf('.')))
                    .toList();
        }
    }

    private static void java(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        Process process = new ProcessBuilder(command)
                .redirectOutput(Redirect.INHERIT)
                .redirectError(Redirect.INHERIT)
                .start();
        if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES) || process.exitValue() != 0) {
            process.destroyForcibly().waitFor();
            throw new IOException("This failed: " + command);
        }
    }
}
