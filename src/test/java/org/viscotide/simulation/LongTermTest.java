package org.viscotide.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.viscotide.event.Event;
import org.viscotide.event.EventKind;
import org.viscotide.event.WarningCode;
import org.viscotide.scenario.Scenario;

/** The averaging engines against long runs of the direct one, and against independent averaged integrations. */
@Tag("long")
class LongTermTest {
    private static final String FOLDER = "reference/long-term/";

    /**
     * Holds each column to a reference, by shares of its range.
     *
     * @param share the bound on nine rows in ten
     * @param worst that on every row. It is larger, since a row may fall within a quick change that comes a little early
     */
    static void assertFollows(String name, Result result, double share, double worst) {
        org.viscotide.Table reference = org.viscotide.Table.read(Path.of("src/test/resources", FOLDER + name + ".csv"));
        List<String> columns = reference.header();
        for (String column : columns.subList(2, columns.size())) {
            double[] expected = IntStream.range(0, reference.size())
                    .mapToDouble(row -> reference.number(row, column))
                    .toArray();
            double[] actual = result.table(reference.rows().get(0).get(0)).column(column);
            double range = Arrays.stream(expected).max().orElseThrow()
                    - Arrays.stream(expected).min().orElseThrow();
            double[] errors = IntStream.range(0, expected.length)
                    .mapToDouble(row -> Math.abs(actual[row] - expected[row]) / range)
                    .sorted()
                    .toArray();
            assertEquals(0, errors[(int) Math.ceil(0.9 * errors.length) - 1], share, column);
            assertEquals(0, errors[errors.length - 1], worst, column + ", in its worst row");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "kozai, secular, 0.002, 0.005",
        "kozai, auto, 0.002, 0.005",
        "cassini, secular, 0.006, 0.008",
        "cassini, auto, 0.006, 0.008"
    })
    void threeBodiesFollowTheDirectEngine(String name, String engine, double share, double worst) {
        Result result = Runs.run(FOLDER + name, "run.engine=" + engine);
        assertFollows(name, result, share, worst);
        assertEquals(List.of(), result.events());
    }

    @ParameterizedTest
    @CsvSource({"hd80606b, 0.006, 0.018", "red, 0.015, 0.5"})
    void aPairFollowsItWithTheWobble(String name, double share, double worst) {
        Result result = Runs.run(FOLDER + name, "run.engine=secular");
        assertFollows(name, result, share, worst);
        assertTrue(Runs.codes(result.warnings()).stream().allMatch(code -> code == WarningCode.CONSTANT_INERTIA));
    }

    @Test
    void aDistantThirdBodyLeavesThePairsResonancesAsTheyAre() {
        String third = "\n[[body]]\nname = \"far\"\nmass = \"1 Mearth\"\norbit = { jacobi = true, a = \"300 au\" }\n";
        Result result = new Simulation()
                .run(Scenario.parse(
                        Runs.scenario(FOLDER + "red", "run.engine=secular").toToml() + third));
        assertFollows("red", result, 0.015, 0.5);
        assertEquals(
                List.of("4:1", "7:2", "3:1"),
                Runs.events(result, EventKind.RESONANCE_CAPTURE).stream()
                        .map(Event::detail)
                        .toList());
    }

    @Test
    void theOctupoleTurnsAnOrbitOver() {
        Table planet = Runs.run(FOLDER + "flip", "run.engine=secular").table("planet");
        double[] inclination = planet.column("inclination_deg");
        int row = IntStream.range(0, inclination.length)
                .filter(k -> inclination[k] > 90)
                .findFirst()
                .orElseThrow();
        assertEquals(3.77e6, planet.column("t_yr")[row], 0.02e6);
    }

    @Test
    void hd80606bComesInFromFiveAu() {
        Result result = Runs.run("examples/hd80606b-kozai", "run.samples=2000");
        double[] a = result.table("planet").column("a_au");
        int row = IntStream.range(0, a.length)
                .filter(k -> a[k] < 0.455)
                .findFirst()
                .orElseThrow();
        assertEquals(2.96e9, result.table("planet").column("t_yr")[row], 0.025 * 2.96e9);
        assertEquals(0.0716, a[a.length - 1], 0.005 * 0.0716);
        // The peak of 0.99365 is brief, and rows fall a little short of it.
        double highest = Arrays.stream(result.table("planet").column("e")).max().orElseThrow();
        assertTrue(highest > 0.9933 && highest < 0.99366, "e reaches " + highest);
        assertEquals(List.of(), result.warnings());
    }
}
