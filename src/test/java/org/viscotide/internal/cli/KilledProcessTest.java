package org.viscotide.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.viscotide.internal.campaign.Cases.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.viscotide.internal.campaign.Cases;

/** Real processes, on the real engines, meet signals, a full disk and a lack of fonts. */
@DisabledOnOs(OS.WINDOWS)
@Tag("long")
class KilledProcessTest {

    private static final String OFTEN = "--checkpoint-every=0.02s";

    @TempDir
    Path temp;

    private Path scenario;
    private Path whole;
    private Path out;

    @BeforeEach
    void placeFiles() {
        scenario = temp.resolve("case.toml");
        whole = temp.resolve("whole");
        out = temp.resolve("out");
    }

    /** Writes a planet that passes from resonance to resonance, and crosses a few ratios on the way. */
    private void write(String engine, String duration, int samples, String more) throws IOException {
        String run = "duration = \"" + duration + "\"\nsamples = " + samples + "\nengine = \"" + engine
                + "\"\nspin_ratios = [4.29, 4.27, 4.25, 4.23, 4.21]";
        Files.writeString(
                scenario,
                Cases.PLANET.replace("duration = \"10 yr\"\nsamples = 10", run).replace("0.05 au", "0.03 au") + more);
    }

    private Launched launch(Object... args) throws IOException {
        return new Launched(temp, Map.of(), Launched.viscotide(args));
    }

    private static long size(Path file) {
        return file.toFile().length();
    }

    @ParameterizedTest
    @CsvSource({"direct, 30 yr, 1500, 11", "secular, 3 kyr, 3000, 12"})
    void killsAtRandomMomentsChangeNoByte(String engine, String duration, int samples, long seed) throws Exception {
        write(engine, duration, samples, "");
        assertEquals(0, Cli.run("run", scenario, "--out", whole, "--no-plot").status());
        assertTrue(Cases.rows(whole.resolve("events.csv")).size() >= 5);

        try (Launched first = launch("run", scenario, "--out", out, "--no-plot")) {
            first.await(() -> Files.exists(out));
            first.signal("KILL");
            assertEquals(137, first.end().status());
        }
        Random random = new Random(seed);
        double share = 0;
        int interrupted = 0;
        for (String signal : List.of("KILL", "TERM", "KILL", "INT")) {
            share += 0.05 + 0.15 * random.nextDouble();
            long mark = Math.max((long) (share * size(whole.resolve("planet.csv"))), size(out.resolve("planet.csv")));
            try (Launched next = launch("resume", out, OFTEN)) {
                next.await(() -> size(out.resolve("planet.csv")) > mark);
                Thread.sleep(random.nextInt(15));
                next.signal(signal);
                Cli ended = next.end();
                assertTrue(List.of(0, 3, 130, 137, 143).contains(ended.status()), ended.toString());
                interrupted += ended.status() == 0 ? 0 : 1;
            }
        }
        assertTrue(interrupted > 0);
        Cli last = Cli.run("resume", out);
        assertEquals(0, last.status(), last.err());
        assertEquals(results(whole), results(out));
    }

    @Test
    void aKilledSweepResumesAndASecondProcessIsRefused() throws Exception {
        write("secular", "300 yr", 100, "[sweep]\n\"planet.orbit.e\" = {from = 0.1, to = 0.4, count = 24}\n");
        assertEquals(
                0,
                Cli.run("sweep", scenario, "--out", whole, "--no-plot", "--threads=1")
                        .status());
        try (Launched first = launch("sweep", scenario, "--out", out, "--no-plot", "--threads=3", OFTEN)) {
            first.await(() -> Files.exists(out.resolve("members/06")));
            first.signal("STOP");
            for (Cli second : List.of(Cli.run("resume", out), Cli.run("run", scenario, "--out", out, "--overwrite"))) {
                assertEquals(2, second.status());
                assertTrue(second.err().contains("in use by another"), second.err());
            }
        }
        assertFalse(Files.exists(out.resolve("summary.csv")));
        assertEquals(0, Cli.run("resume", out).status());
        assertEquals(results(whole), results(out));
    }

    @ParameterizedTest
    @CsvSource({"direct, 3 yr", "secular, 300 yr"})
    void aFullDiskLosesNothing(String engine, String duration) throws Exception {
        write(engine, duration, 600, "");
        assertEquals(0, Cli.run("run", scenario, "--out", whole, "--no-plot").status());
        // A limit on the size of files fails a write part of the way through, as a full disk does.
        List<String> command = new ArrayList<>(List.of("bash", "-c", "ulimit -f 100; exec \"$@\"", "limited"));
        command.addAll(Launched.viscotide("run", scenario, "--out", out, "--no-plot", OFTEN));
        try (Launched limited = new Launched(temp, Map.of(), command)) {
            Cli ended = limited.end();
            assertEquals(1, ended.status());
            assertTrue(ended.err().contains("viscotide resume"), ended.err());
        }
        assertTrue(Files.readString(out.resolve("planet.csv")).endsWith("\n"));
        assertEquals(0, Cli.run("resume", out).status());
        assertEquals(results(whole), results(out));
    }

    @Test
    void withNoFontsAndAGermanLocaleTheTablesAreTheSame() throws Exception {
        write("secular", "100 yr", 10, "");
        assertEquals(0, Cli.run("run", scenario, "--out", whole, "--no-plot").status());
        Path noFonts = Files.writeString(temp.resolve("fonts.conf"), "<fontconfig></fontconfig>");
        List<String> command = Launched.viscotide("run", scenario, "--out", out);
        command.addAll(1, List.of("-Duser.home=" + temp, "-Duser.language=de", "-Duser.country=DE"));
        try (Launched bare = new Launched(temp, Map.of("FONTCONFIG_FILE", noFonts.toString()), command)) {
            Cli ended = bare.end();
            assertEquals(0, ended.status(), ended.err());
            // Only Linux takes its fonts from fontconfig.
            assertEquals(!Files.exists(out.resolve("planet.png")), ended.err().contains("could not be drawn"));
        }
        assertEquals(results(whole), results(out));
    }
}
