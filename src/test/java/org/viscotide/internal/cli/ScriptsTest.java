package org.viscotide.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the Slurm job script, with stand-ins for the programs that they call. */
@DisabledOnOs(OS.WINDOWS)
class ScriptsTest {

    private static final Path RESOURCES = Path.of("src/main/resources/org/viscotide/internal");

    @TempDir
    Path temp;

    private final Map<String, String> environment = new HashMap<>();
    private Path checkout;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = Files.createDirectories(temp.resolve("my checkout/src/main"))
                .getParent()
                .getParent();
        Files.copy(Path.of("viscotide"), checkout.resolve("viscotide"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.writeString(checkout.resolve("pom.xml"), "");
        for (String name : List.of("java-options.sh", "java-options.txt")) {
            Files.copy(
                    RESOURCES.resolve(name),
                    Files.createDirectories(checkout.resolve(RESOURCES)).resolve(name));
        }
        Files.createSymbolicLink(
                Files.createDirectories(temp.resolve("bin")).resolve("link"), Path.of("../my checkout/viscotide"));
        environment.putAll(Map.of(
                "PATH", temp.resolve("bin") + ":" + System.getenv("PATH"),
                "JAVA_HOME", temp.toString(),
                "JAVA_OPTS", "-Xmx1g -XX:+UseG1GC",
                "SLURM_ARRAY_JOB_ID", "40",
                "SLURM_ARRAY_TASK_ID", "2"));
        program("mvn", "echo noise; echo built >> ../builds; sleep 0.2; touch target/viscotide-cli.new.jar");
        java("echo $$; printf '%s\\n' \"$@\"; exit 7");
        program("scontrol", "echo \"$@\"");
    }

    private void program(String name, String body) throws IOException {
        Path file = Files.writeString(temp.resolve("bin").resolve(name), "#!/bin/bash\n" + body + "\n");
        assertTrue(file.toFile().setExecutable(true));
    }

    /** Makes a Java that answers a trial of its options as a real one would, if the user has chosen a collector. */
    private void java(String body) throws IOException {
        program("java", "case $* in *SerialGC*) exit 1 ;; *-version) exit 0 ;; esac\n" + body);
    }

    private Launched launcher(String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(temp.resolve("bin/link").toString()));
        command.addAll(List.of(args));
        return new Launched(temp, environment, command);
    }

    private Cli launch() throws Exception {
        try (Launched launched = launcher()) {
            return launched.end();
        }
    }

    @Test
    void twoLaunchersBuildOnceAndBecomeJava() throws Exception {
        try (Launched one = launcher("run", "a b*");
                Launched two = launcher()) {
            Cli ended = one.end();
            List<String> words = ended.out().lines().toList();
            assertEquals(7, ended.status());
            assertEquals(Long.toString(one.pid()), words.get(0));
            String jar =
                    checkout.toRealPath().resolve("target/viscotide-cli.jar").toString();
            assertEquals(
                    List.of("-Xmx1g", "-XX:+UseG1GC", "-jar", jar, "run", "a b*"),
                    words.subList(words.size() - 6, words.size()));
            assertFalse(words.contains("-XX:+UseSerialGC") || ended.out().contains("SharedArchiveFile"));
            assertTrue((ended.err() + two.end().err()).contains("noise"));
        }
        assertEquals("built\n", Files.readString(temp.resolve("builds")));
    }

    @Test
    void onlyAChangedSourceRebuildsAndAFailedBuildRunsNothing() throws Exception {
        launch();
        assertEquals("", launch().err());
        Path source = Files.writeString(checkout.resolve("src/main/A.java"), "");
        Files.setLastModifiedTime(source, FileTime.fromMillis(System.currentTimeMillis() + 5000));
        program("mvn", "exit 1");
        Cli failed = launch();
        assertEquals(List.of(1, ""), List.of(failed.status(), failed.out()));
        assertTrue(failed.err().contains("the build failed"));
    }

    @Test
    void anInterruptedMakerOfTheArchiveIsTriedAgainAndOneThatFailedIsNot() throws Exception {
        program("java", "[[ $* != *ClassArchive* ]] || { cat status >>makers; exit $(<status); }");
        for (int status : new int[] {130, 1, 1}) {
            Files.writeString(temp.resolve("status"), status + "\n");
            assertEquals(0, launch().status());
        }
        assertEquals("130\n1\n", Files.readString(temp.resolve("makers")));
    }

    private Launched job() throws IOException {
        Path folder = RESOURCES.toAbsolutePath();
        String script = folder.resolve("campaign/job.sh").toString();
        return new Launched(
                temp,
                environment,
                List.of("bash", script, "3", folder.toString(), "none", "java", "a.jar", "resume", "$(id) x"));
    }

    @Test
    void aTaskRunsItsShareAndPassesOnItsStatus() throws Exception {
        try (Launched job = job()) {
            Cli ended = job.end();
            assertEquals(7, ended.status());
            assertTrue(ended.out().contains("resume\n$(id) x\n--task\n2/3\n--threads\n"), ended.out());
        }
    }

    @Test
    void aTaskSavesAndRequeuesAtTheTimeLimitButNotWhenCancelled() throws Exception {
        java("trap 'sleep 0.1; echo saved; exit 143' TERM; touch ready; while :; do sleep 0.02; done");
        for (String signal : List.of("USR1", "TERM")) {
            try (Launched job = job()) {
                job.await(() -> Files.deleteIfExists(temp.resolve("ready")));
                job.signal(signal);
                assertEquals(
                        signal.equals("USR1") ? "saved\nrequeue 40_2\n" : "saved\n",
                        job.end().out());
            }
        }
    }

    @Test
    void aJobTakesTheOptionsThatItsJavaStartsWith() throws Exception {
        try (Launched job = job()) {
            List<String> words = job.end().out().lines().toList();
            assertTrue(words.containsAll(List.of("-XX:-UsePerfData", "-XX:+UseG1GC")), words.toString());
        }
    }

    @Test
    void aJobWithNoUsableLocaleGetsUtf8() throws Exception {
        java("echo $LC_ALL");
        for (String language : List.of("", "POSIX", "xx_XX.UTF-8")) {
            environment.putAll(Map.of("LANG", language, "LC_ALL", "", "LC_CTYPE", ""));
            try (Launched job = job()) {
                assertEquals("C.UTF-8\n", job.end().out(), language);
            }
        }
    }
}
