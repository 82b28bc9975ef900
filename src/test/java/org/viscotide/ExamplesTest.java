package org.viscotide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orekit.utils.Constants;
import org.viscotide.internal.cli.Cli;

/** The examples of the direct engine give the results that their comments promise. */
@Tag("long")
class ExamplesTest {

    @TempDir
    Path folder;

    private Path run(String name, String... settings) {
        Path out = folder.resolve(name);
        List<Object> words =
                new ArrayList<>(List.of("run", Path.of("examples", name + ".toml"), "--no-plot", "--out", out));
        Arrays.stream(settings).forEach(setting -> words.addAll(List.of("--set", setting)));
        Cli result = Cli.run(words.toArray());
        assertEquals(0, result.status(), result.err());
        return out;
    }

    /** Returns the lines that a program prints, split into words. */
    private static List<String[]> printed(String program) throws ReflectiveOperationException {
        PrintStream console = System.out;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        System.setOut(new PrintStream(bytes, true, StandardCharsets.UTF_8));
        try {
            Class.forName(program).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(console);
        }
        return bytes.toString(StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.split(" "))
                .toList();
    }

    @Test
    void hd80606bFollowsTheReferenceHistory() {
        Path out = run("hd80606b", "run.duration=6 kyr", "run.samples=2", "planet.inertia=deformed");
        Table planet = Table.read(out.resolve("planet.csv"));
        assertEquals(62.8555, planet.last("obliquity_deg"), 1e-4);
        assertEquals(0.4554309, planet.last("a_au"), 5e-8);
    }

    @Test
    void moonRecedesAsLaserRangingFinds() {
        Table moon = Table.read(run("moon-recession").resolve("moon.csv"));
        double millimetresPerYear = (moon.last("a_au") - moon.number(0, "a_au")) * Units.AU;
        assertEquals(38.2, millimetresPerYear, 0.05);
    }

    @Test
    void ioIsHeatedByNinetyThreeTerawatts() {
        Table io = Table.read(run("io-heat").resolve("io.csv"));
        double mean = IntStream.range(0, io.size())
                .mapToDouble(k -> io.number(k, "heating_W"))
                .average()
                .orElseThrow();
        assertEquals(9.3e13, mean, 0.06e13);
    }

    @Test
    void superEarthLeavesThreeToTwoWhenItsOrbitIsRoundest() {
        Path out = run("super-earth", "run.duration=600 yr", "run.samples=60");
        Table events = Table.read(out.resolve("events.csv"));
        assertEquals(
                List.of("resonance_capture 3:2", "resonance_escape 3:2"),
                events.rows().stream().map(row -> row.get(2) + " " + row.get(3)).toList());
        assertTrue(Table.read(out.resolve("super-earth.csv")).number((int) (events.last("t_yr") / 10), "e") < 0.02);
    }

    @Test
    void binaryStarEvolvesAsItsAveragedEquationsDo() {
        Table direct = Table.read(
                run("binary-star", "run.duration=100 yr", "run.samples=1").resolve("secondary.csv"));
        folder = folder.resolve("averaged");
        Table secular = Table.read(
                run("binary-star", "run.duration=100 yr", "run.samples=1", "run.engine=secular", "run.relativity=false")
                        .resolve("secondary.csv"));
        assertEquals(secular.last("spin_ratio"), direct.last("spin_ratio"), 8e-4);
        assertEquals(secular.last("e"), direct.last("e"), 2e-7);
    }

    @Test
    void satellitesNodeAdvancesUnderTheEarthsOwnFlattening() {
        Path out = run("earth-satellite");
        double j2 = Table.read(out.resolve("earth.csv")).last("J2");
        assertEquals(1.0826e-3, j2, 0.015e-3);
        double a = 12_270e3;
        double n = Math.sqrt(Units.G * Units.EARTH_MASS / (a * a * a));
        double rate = -1.5 * n * j2 * Math.pow(Units.EARTH_RADIUS / a, 2) * Math.cos(Math.toRadians(109.84));
        assertEquals(
                Math.toDegrees(rate * Units.YEAR),
                Table.read(out.resolve("satellite.csv")).last("node_deg"),
                0.5);
    }

    @Test
    void propagateFollowsTheReferenceHistory() throws ReflectiveOperationException {
        assertEquals(61.6, Double.parseDouble(printed("Propagate").get(0)[1]), 0.05);
    }

    /** A synchronous planet's e decays at the rate (21/2) (k2 / Q) (M / m) (R / a)^5 n. */
    @Test
    void runScenarioDampsTheEccentricityAtTheClassicalRate() throws ReflectiveOperationException {
        double a = 0.05 * Units.AU;
        double n = Math.sqrt(Units.G * (Units.SOLAR_MASS + Units.JUPITER_MASS) / (a * a * a));
        double rate =
                10.5 * 0.5 / 1e5 * Units.SOLAR_MASS / Units.JUPITER_MASS * Math.pow(Units.JUPITER_RADIUS / a, 5) * n;
        double e = Double.parseDouble(printed("RunScenario").get(0)[4]);
        assertEquals(1, Math.log(0.01 / e) / (rate * 1e9 * Units.YEAR), 0.006);
    }

    @Test
    void mixForcesAddsEinsteinsAdvance() throws ReflectiveOperationException {
        List<String[]> lines = printed("MixForces");
        double mu = Units.G * (Units.SOLAR_MASS + Units.JUPITER_MASS);
        double a = 0.025 * Units.AU;
        double rate = 3 * Math.pow(mu, 1.5) / (Math.pow(Constants.SPEED_OF_LIGHT, 2) * Math.pow(a, 2.5) * 0.99);
        assertEquals(
                Math.toDegrees(rate * 10 * Units.YEAR),
                Double.parseDouble(lines.get(1)[2]) - Double.parseDouble(lines.get(0)[2]),
                2e-3);
    }

    @Test
    void detectResonanceStopsInThreeToTwo() throws ReflectiveOperationException {
        List<String[]> lines = printed("DetectResonance");
        assertEquals(1, lines.size());
        assertEquals(List.of("capture", "in", "3:2"), List.of(lines.get(0)).subList(0, 3));
    }

    @Test
    void readmeShowsTheProgramThatRuns() throws IOException {
        String program = Files.readString(Path.of("examples/java/Propagate.java"));
        String body = program.substring(program.indexOf("        var planet"), program.lastIndexOf("    }"))
                .indent(-8);
        assertTrue(Files.readString(Path.of("README.md")).contains("```java\n" + body + "```"));
    }
}
