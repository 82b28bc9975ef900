package org.viscotide.benchmark;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.viscotide.internal.cli.Main;

/** Sweeps of HD 80606 b's spin axes on the secular engine. The argument is {@code scaling} or {@code memory}. */
public final class SweepBenchmark {

    private static final int ROUNDS = 2;

    private SweepBenchmark() {}

    /** Runs from the root of the checkout. */
    public static void main(String[] args) throws IOException, InterruptedException {
        switch (args.length == 1 ? args[0] : "") {
            case "scaling" -> scaling();
            case "memory" -> memory();
            default -> throw new IllegalArgumentException("Give 'scaling' or 'memory'");
        }
    }

    /** Times 80 of the axes on one thread and on all cores, in turn, once the compiler has settled. */
    private static void scaling() throws IOException {
        int cores = Runtime.getRuntime().availableProcessors();
        String grid = "sweep.planet.spin.precession=[0 deg, 90 deg, 180 deg, 270 deg]";
        sweep(cores, grid);
        double one = Double.POSITIVE_INFINITY;
        double all = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            one = Math.min(one, sweep(1, grid));
            all = Math.min(all, sweep(cores, grid));
        }
        System.out.printf(
                Locale.ROOT, "1 thread: %.2f s; %d threads: %.2f s; speed-up %.2f%n", one, cores, all, one / all);
    }

    /** Compares the most memory that survives a full collection during sweeps of 1000 and 10000 members. */
    private static void memory() throws IOException, InterruptedException {
        double small = liveMegabytes(10);
        double large = liveMegabytes(100);
        System.out.printf(
                Locale.ROOT,
                "Live heap: %.1f MB at 1000 members, %.1f MB at 10000; ratio %.2f%n",
                small,
                large,
                large / small);
    }

    private static double liveMegabytes(int precessions) throws InterruptedException {
        CompletableFuture<Double> sweep = CompletableFuture.supplyAsync(() -> {
            try {
                return sweep(
                        Runtime.getRuntime().availableProcessors(),
                        "run.duration=1 kyr",
                        "run.samples=10",
                        "planet.orbit.e=0.3",
                        "sweep.planet.spin.obliquity={from = \"1 deg\", to = \"179 deg\", count = 100}",
                        "sweep.planet.spin.precession={from = \"0 deg\", to = \"350 deg\", count = " + precessions
                                + "}");
            } catch (IOException e) {
                throw new IllegalStateException(e);
            }
        });
        long most = 0;
        while (!sweep.isDone()) {
            Thread.sleep(250);
            System.gc();
            most = Math.max(
                    most,
                    ManagementFactory.getMemoryPoolMXBeans().stream()
                            .filter(pool -> pool.getCollectionUsage() != null)
                            .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                            .sum());
        }
        sweep.join();
        return most / 1e6;
    }

    /** Returns the wall time, in s, of one sweep with no plot. */
    private static double sweep(int threads, String... overrides) throws IOException {
        Path out = Files.createTempDirectory("sweep");
        List<String> words = new ArrayList<>(List.of(
                "sweep", "examples/hd80606b-spin-axes.toml", "--no-plot", "--out=" + out, "--threads=" + threads));
        for (String override : overrides) {
            words.add("--set=" + override);
        }
        long began = System.nanoTime();
        int status = Main.execute(
                new PrintWriter(Writer.nullWriter()), new PrintWriter(System.err, true), words.toArray(String[]::new));
        double seconds = (System.nanoTime() - began) / 1e9;
        delete(out);
        if (status != 0) {
            throw new IllegalStateException("The sweep ended with status " + status);
        }
        return seconds;
    }

    /** Goes folder by folder, since a list of every file would count as live memory. */
    private static void delete(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            try (Stream<Path> entries = Files.list(path)) {
                for (Path entry : (Iterable<Path>) entries::iterator) {
                    delete(entry);
                }
            }
        }
        Files.delete(path);
    }
}
