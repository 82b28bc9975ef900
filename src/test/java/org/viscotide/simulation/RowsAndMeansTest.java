package org.viscotide.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.viscotide.simulation.Runs.last;
import static org.viscotide.simulation.Runs.mean;
import static org.viscotide.simulation.Runs.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.viscotide.Units;
import org.viscotide.internal.cli.Cli;
import org.viscotide.scenario.Scenario;
import org.viscotide.scenario.internal.Scenarios;

/** The rows say what happened between them. */
class RowsAndMeansTest {

    private static final String BINARY = "reference/direct/binary";

    private static double stated(Result result, String before) {
        Matcher number = Pattern.compile(before + "([0-9.e-]+) [JW]").matcher(result.summary());
        assertTrue(number.find(), result.summary());
        return Double.parseDouble(number.group(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"run.frame=inertial", "run.frame=body", "run.engine=secular"})
    void eachBodysMeanHeatingIsThatOfItsOwnRows(String setting) {
        Result coarse = run(BINARY, setting, "run.duration=3 d", "run.samples=1", "run.tolerance=1e-10");
        Result fine = run(BINARY, setting, "run.duration=3 d", "run.samples=300", "run.tolerance=1e-10");
        double heat = 0;
        for (String body : coarse.bodies()) {
            assertTrue(Double.isNaN(coarse.table(body).column("mean_heating_W")[0]));
            assertEquals(1, last(coarse, body, "mean_heating_W") / simpson(fine, body, "heating_W", 1), 2e-6);
            assertEquals(1, last(coarse, body, "mean_heating_W") / mean(fine, body, "mean_heating_W"), 1e-8);
            if (!setting.endsWith("secular")) {
                assertEquals(1, last(coarse, body, "mean_J2") / simpson(fine, body, "J2", 1), 1e-6);
                assertEquals(1, last(coarse, body, "rms_epsilon") / Math.sqrt(simpson(fine, body, "epsilon", 2)), 1e-6);
            }
            heat += last(coarse, body, "mean_heating_W") * 3 * Units.DAY;
        }
        assertEquals(1, heat / stated(coarse, "; heat: "), 1e-5);
    }

    private static double simpson(Result result, String body, String column, int power) {
        double[] values = result.table(body).column(column);
        double sum = 0;
        for (int i = 0; i + 2 < values.length; i += 2) {
            sum += Math.pow(values[i], power) + 4 * Math.pow(values[i + 1], power) + Math.pow(values[i + 2], power);
        }
        return sum / (3 * (values.length - 1));
    }

    @Test
    void aRunThatAnEventStopsCountsItsHeatUpToIt() {
        Result result =
                run("reference/direct/tilted", "run.samples=1", "run.spin_ratios=[2.2]", "run.stop_at=[spin_ratio]");
        assertEquals(Status.STOPPED, result.status());
        assertEquals(1, last(result, "planet", "mean_heating_W") * result.time() / stated(result, "; heat: "), 1e-5);
    }

    /** The heat of a synchronous planet goes as e^2, which here falls by many powers of ten from row to row. */
    @Test
    void heatingThatDiesAwayKeepsItsMean() {
        Result result = run("examples/europa-andrade", "run.duration=400 Myr", "run.samples=10");
        double[] heating = result.table("europa").column("heating_W");
        double[] means = result.table("europa").column("mean_heating_W");
        assertTrue(heating[3] < 1e-6 * heating[2]);
        for (int row = 2; row < 4; row++) {
            assertEquals(
                    1,
                    means[row] * Math.log(heating[row - 1] / heating[row]) / (heating[row - 1] - heating[row]),
                    0.02);
        }
    }

    /** One run ends at periapsis and the other at apoapsis, where the heating differs by powers of ten. */
    @Test
    void theSummaryGivesTheMeanWhereRowsAreOrbitsApart() {
        Result far = run("examples/hd80606b", "run.duration=11132 d", "run.samples=1");
        double period = far.table("planet").column("period_d")[0];
        Result near = run("examples/hd80606b", "run.duration=" + 100.5 * period + " d", "run.samples=1");
        assertTrue(last(near, "planet", "heating_W") > 100 * last(far, "planet", "heating_W"));
        assertEquals(1, stated(near, "heating = ") / stated(far, "heating = "), 0.02);
    }

    @Test
    void theSummarySaysWhenItsHeatingIsNoMean() {
        String summary =
                run("examples/hd80606b", "run.duration=50 d", "run.samples=1").summary();
        assertTrue(summary.contains(" W (at that instant)"), summary);
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "secular"})
    void logarithmicRowsGrowByOneFactor(String engine) {
        Result result = run(
                "examples/red-trajectory",
                "run.engine=" + engine,
                "run.duration=10 yr",
                "run.samples=7",
                "run.spacing=log");
        assertArrayEquals(
                new double[] {0, 1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1, 10},
                result.table("planet").column("t_yr"),
                1e-14);
    }

    @Test
    void logarithmicRowsGoOnWhenARunIsExtended(@TempDir Path out) throws IOException {
        Scenario scenario = Runs.scenario(
                "examples/red-trajectory",
                "run.engine=secular",
                "run.duration=100 yr",
                "run.samples=3",
                "run.spacing=log",
                "run.first_sample=1 yr");
        new Simulation().withPlots(false).run(scenario, out);
        assertEquals(0, Cli.run("resume", out, "--duration", "10 kyr").status());
        double[] times = {0, 1, 10, 100, 1e3, 1e4};
        assertArrayEquals(times, Result.load(out).table("planet").column("t_yr"), 1e-9);
        assertArrayEquals(
                times,
                new Simulation()
                        .run(Scenario.read(out.resolve("resolved.toml")))
                        .table("planet")
                        .column("t_yr"),
                1e-9);
        Scenarios.assertRefused(scenario.with("run.first_sample", "1 kyr")::check, "before the end");
        Scenarios.assertRefused(scenario.with("run.spacing", "linear")::check, "spacing = \"log\"");
    }

    /** The axis regresses at (3/2) (G M / a^3) (J2 / xi) cos(obliquity) / (omega (1 - e^2)^(3/2)). */
    @ParameterizedTest
    @ValueSource(strings = {"direct", "secular"})
    void thePrecessionAngleStartsAsGivenAndRegresses(String engine) {
        Result result = run(
                "examples/red-trajectory",
                "run.engine=" + engine,
                "run.duration=1 yr",
                "run.samples=1",
                "planet.orbit.period=3.6525 d",
                "planet.orbit.inclination=50 deg",
                "planet.orbit.periapsis=70 deg",
                "planet.spin.obliquity=40 deg",
                "planet.spin.precession=200 deg",
                "planet.spin.period=12 h",
                "planet.rheology.tau=1 s");
        double[] angles = result.table("planet").column("precession_deg");
        double omega = 2 * Math.PI / (12 * Units.HOUR);
        double n = 2 * Math.PI / (3.6525 * Units.DAY);
        double j2 = 0.5 * omega * omega * Math.pow(68_488_344.6, 3) / (3 * Units.G * 7.7459434e27);
        double rate = 1.5
                * n
                * n
                / (1 + 7.7459434e27 / 2.0088092e30)
                * j2
                / 0.25
                * Math.cos(Math.toRadians(40))
                / omega
                / Math.pow(0.91, 1.5);
        assertEquals(200, angles[0], 1e-9);
        assertEquals(1, (angles[0] - angles[1]) / Math.toDegrees(rate * Units.YEAR), 1.5e-3);
    }
}
