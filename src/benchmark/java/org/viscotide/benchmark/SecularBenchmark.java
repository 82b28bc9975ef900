package org.viscotide.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Times whole runs of the secular engine through the launcher, start-up and tables included. */
public final class SecularBenchmark {

    private static final String ECCENTRIC = "examples/hd80606b-secular.toml";
    private static final String RED = "examples/red-trajectory.toml";
    private static final String GIGAYEARS = "run.duration=5 Gyr";
    private static final int ROUNDS = 3;

    private record Case(String name, String file, String... overrides) {}

    private static final List<Case> CASES = List.of(
            new Case("HD 80606 b, 3 Myr", ECCENTRIC),
            new Case("HD 80606 b, 5 Gyr", ECCENTRIC, GIGAYEARS),
            new Case("HD 80606 b, 5 Gyr, n tau = 100", ECCENTRIC, GIGAYEARS, "planet.rheology.tau=5 yr"),
            new Case("Red trajectory, 50 kyr", RED),
            new Case("Red trajectory, 5 Gyr", RED, GIGAYEARS),
            new Case("Red trajectory, 5 Gyr, n tau = 1e6", RED, GIGAYEARS, "planet.rheology.tau=2604.3 yr"),
            new Case("Two tilted spins, 5 Gyr", "examples/star-and-planet.toml"));

    private SecularBenchmark() {}

    /** Runs from the root of the checkout. */
    public static void main(String[] args) throws IOException, InterruptedException {
        run(CASES.get(0)); // builds the jar if it is stale
        double first = 0;
        for (Case subject : CASES) {
            double best = Double.POSITIVE_INFINITY;
            for (int round = 0; round < ROUNDS; round++) {
                best = Math.min(best, run(subject));
            }
            first = first > 0 ? first : best;
            System.out.printf(Locale.ROOT, "%-36s %6.2f s %6.2f times the first%n", subject.name(), best, best / first);
        }
    }

    /** Returns the wall time of one process, in s. */
    private static double run(Case subject) throws IOException, InterruptedException {
        Path out = Files.createTempDirectory("secular");
        List<String> command =
                new ArrayList<>(List.of("./viscotide", "run", subject.file(), "--no-plot", "--out", out.toString()));
        for (String override : subject.overrides()) {
            command.addAll(List.of("--set", override));
        }
        long start = System.nanoTime();
        int status = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        double seconds = (System.nanoTime() - start) / 1e9;
        try (Stream<Path> files = Files.walk(out)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
        if (status != 0) {
            throw new IllegalStateException(command + " exited with " + status);
        }
        return seconds;
    }
}
