package org.viscotide.internal.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A real process, which closing kills. */
final class Launched implements AutoCloseable {

    /** Only a hang takes this long, in s. */
    private static final int PATIENCE = 180;

    private final Process process;
    private final Path out;
    private final Path err;

    /** Starts a program in a scratch folder, where its output is kept too. */
    Launched(Path scratch, Map<String, String> environment, List<String> command) throws IOException {
        out = Files.createTempFile(scratch, "out", ".log");
        err = Files.createTempFile(scratch, "err", ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(scratch.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        process = builder.start();
    }

    /** Returns the words that start the command line from this test's own class path. */
    static List<String> viscotide(Object... args) {
        List<String> entries = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            entries.add(Path.of(entry).toAbsolutePath().toString());
        }
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                String.join(File.pathSeparator, entries),
                Main.class.getName()));
        for (Object arg : args) {
            command.add(String.valueOf(arg));
        }
        return command;
    }

    long pid() {
        return process.pid();
    }

    /** Waits until something holds or the process ends. */
    void await(Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE);
        while (!condition.call() && !process.waitFor(1, TimeUnit.MILLISECONDS)) {
            assertTrue(System.nanoTime() < deadline, "hung");
        }
    }

    /** Sends a signal by name. */
    void signal(String name) throws IOException, InterruptedException {
        switch (name) {
            case "KILL" -> process.destroyForcibly();
            case "TERM" -> process.destroy();
            default -> {
                if (process.isAlive()) {
                    new ProcessBuilder("bash", "-c", "kill -s $0 $1", name, Long.toString(pid()))
                            .start()
                            .waitFor();
                }
            }
        }
    }

    /** Waits for the end. */
    Cli end() throws IOException, InterruptedException {
        assertTrue(process.waitFor(PATIENCE, TimeUnit.SECONDS), "hung");
        return new Cli(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
