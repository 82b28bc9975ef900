package org.viscotide.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.viscotide.simulation.Runs.last;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.viscotide.Units;
import org.viscotide.event.EventKind;
import org.viscotide.event.WarningCode;
import org.viscotide.scenario.Scenario;
import org.viscotide.simulation.internal.Systems;
import org.viscotide.tide.Torque;

/** Tracks, winds, thermal tides and a program's torques, on each engine. */
@Tag("long")
class HistoryRunsTest {

    private static final String STAR = "mass = '1 Msun'; spin = {period = '3 d', obliquity = '25 deg'};";
    private static final String SIZE = "radius = '1 Rsun'; moment_of_inertia = 0.1;";
    private static final String RIGID = "rheology.model = 'rigid';";
    private static final String CLOSE = "mass = '5 Mjup'; orbit = {a = '0.06 au', e = 0.2, elements = 'mean'}";

    private static Result run(Scenario scenario, String engine) {
        Result result = new Simulation().run(scenario.with("run.engine", engine));
        assertFalse(Runs.codes(result.warnings()).contains(WarningCode.POOR_BALANCE), result.summary());
        return result;
    }

    /** Holds each column of the secular run to a share of the direct one's largest change. */
    private static void assertAgree(Scenario scenario, double share, String... columns) {
        Result direct = run(scenario, "direct"), secular = run(scenario, "secular");
        for (String name : columns) {
            String body = name.substring(0, 2), column = name.substring(3);
            double[] expected = direct.table(body).column(column);
            double[] found = secular.table(body)
                    .column(column.replace("mean_a_au", "a_au").replace("mean_e", "e"));
            double change = Arrays.stream(expected)
                    .map(value -> Math.abs(value - expected[0]))
                    .max()
                    .orElseThrow();
            assertTrue(change > 0, name);
            for (int i = 0; i < found.length; i++) {
                assertEquals(expected[i] - expected[0], found[i] - found[0], share * change, name + " in row " + i);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rheology = {model = 'maxwell'}; evolution.track.time_lag_s = [3000, 200, 1000]",
                "rheology = {model = 'maxwell', tau = '1000 s'}; inertia = 'deformed'",
                "rheology = {model = 'constant-time-lag'}; evolution.track.time_lag_s = [30, 2000, 1000]",
                "rheology = {model = 'constant-q'}; evolution.track.Q = [1e5, 100, 300]"
            })
    void theEnginesAgreeOnATrack(String response) {
        String track = "evolution.track.age_yr = [0, 40, 100]; evolution.track.radius_Rsun = [1.6, 1.3, 1.2];"
                + " evolution.track.xi = [0.2, 0.17, 0.12]; evolution.track.k2 = [0.1, 0.2, 0.05];";
        assertAgree(
                Systems.of("duration = '100 yr'; samples = 5", STAR + track + response, CLOSE),
                0.02,
                "b0 spin_period_d",
                "b0 supplied_energy_J",
                "b0 radius_m",
                "b1 mean_a_au");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "model = 'skumanich', coefficient = '6 s'",
                "model = 'kawaler', coefficient = '3e47 kg m2 s', saturation = '3.5 d'"
            })
    void theEnginesAgreeOnABrakedStarWithAPlanet(String wind) {
        String star = STAR + SIZE + "rheology = {model = 'maxwell', love = 0.1, tau = '2000 s'}; wind = {" + wind + "}";
        assertAgree(
                Systems.of("duration = '30 yr'; samples = 3", star, CLOSE),
                4e-4,
                "b0 spin_period_d",
                "b0 supplied_momentum_kg_m2_s",
                "b0 supplied_energy_J",
                "b1 mean_a_au");
    }

    @ParameterizedTest
    @CsvSource({"0, 180", "0.4, 50", "0.8, 120"})
    void theEnginesAgreeOnAThermalTide(double e, double obliquity) {
        String planet = "mass = '1 Mearth'; radius = '20 Rearth'; " + RIGID + " orbit = {period = '36.525 d', e = " + e
                + "}; spin = {period = '5 d', obliquity = '" + obliquity + " deg', precession = '40 deg'};"
                + " thermal_tide = {pressure = '0.02 Pa', frequency = '4e-6 rad/s'}";
        Scenario scenario =
                Systems.of("duration = '100 yr'; samples = 2; tolerance = 1e-11", "mass = '1 Msun'", planet);
        assertAgree(scenario, 2.5e-4, "b1 spin_period_d", "b1 supplied_energy_J", "b1 a_au");
        if (e > 0) {
            assertAgree(scenario, 2e-4, "b1 obliquity_deg", "b1 precession_deg", "b1 e");
        }
    }

    @Test
    void theEnginesAgreeOnAThermalTideThatAMoonPullsOn() {
        // The moon gives three fifths of the torque.
        String planet = "mass = '1 Mearth'; radius = '1 Rearth'; " + RIGID
                + " orbit = {a = '1 au', e = 0.1, elements = 'osculating'};"
                + " spin = {period = '5 d', obliquity = '23 deg'}; thermal_tide = {pressure = '1e5 Pa', frequency = '4e-6 rad/s'}";
        String moon =
                "mass = '7e22 kg'; orbit = {a = '200000 km', parent = 'b1', inclination = '5 deg', elements = 'osculating'}";
        assertAgree(
                Systems.of("duration = '40 yr'; samples = 2", "mass = '1 Msun'", planet, moon),
                0.01,
                "b1 spin_period_d",
                "b1 wx_rad_s",
                "b1 supplied_energy_J");
    }

    @Test
    void theEnginesAgreeOnATorqueThatDependsOnTheOrbit() {
        Torque torque = body -> body.position()
                .crossProduct(body.velocity())
                .add(2e7, body.position().normalize().scalarMultiply(3e7))
                .scalarMultiply(
                        2e16 * Math.pow(0.06 * Units.AU / body.position().getNorm(), 3));
        assertAgree(
                Systems.of("duration = '15 yr'; samples = 3", STAR + SIZE + RIGID, CLOSE)
                        .with("b0.torque", torque),
                0.001,
                "b0 wx_rad_s",
                "b0 wz_rad_s",
                "b0 supplied_energy_J");
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "secular"})
    void aConstantTorqueTurnsTheSpinOver(String engine) {
        double inertia = 0.1 * Units.SOLAR_MASS * Units.SOLAR_RADIUS * Units.SOLAR_RADIUS;
        Torque torque = body -> new Vector3D(1e-6, 0, -5e-5).scalarMultiply(inertia / Units.YEAR);
        Result result = run(
                Systems.of("duration = '1 yr'; samples = 2", STAR + SIZE + RIGID, CLOSE)
                        .with("b0.torque", torque),
                engine);
        assertEquals(result.table("b0").column("wx_rad_s")[0] + 1e-6, last(result, "b0", "wx_rad_s"), 1e-13);
        assertEquals(result.table("b0").column("wz_rad_s")[0] - 5e-5, last(result, "b0", "wz_rad_s"), 1e-13);
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "secular"})
    void limitsFollowTheRadius(String engine) {
        String orbit = "mass = '1 Mjup'; orbit.a = '10 Rsun'";
        String star = "mass = '1 Msun'; moment_of_inertia = 0.1; spin.period = '6 h';" + RIGID
                + "evolution.track.age_yr = [0, 1];";
        Result engulfed =
                run(Systems.of("duration = '1 yr'", star + "evolution.track.radius_Rsun = [1, 19]", orbit), engine);
        assertEquals(Status.STOPPED, engulfed.status());
        assertEquals(0.5, engulfed.time() / Units.YEAR, 3e-7);
        // omega grows as 1 / R^2, and the limit as R^-1.5.
        double start = 2
                * Math.PI
                / (6 * Units.HOUR)
                / Math.sqrt(Units.G * Units.SOLAR_MASS / Math.pow(1.5 * Units.SOLAR_RADIUS, 3));
        Result flung =
                run(Systems.of("duration = '1 yr'", star + "evolution.track.radius_Rsun = [1, 0.5]", orbit), engine);
        assertEquals(
                (1 - start * start) / 0.5,
                Runs.events(flung, EventKind.SPIN_BREAKUP).get(0).time() / Units.YEAR,
                3e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "secular"})
    void aSuddenChangeStallsNoStep(String engine) {
        String track =
                "moment_of_inertia = 0.1; evolution.track = {age_s = [0, 1e7, 10000001, 4e7], radius_Rsun = [1, 1, 0.5, 0.5]}";
        Result result = run(Systems.of("duration = '1 yr'; samples = 2", STAR + RIGID + track, CLOSE), engine);
        assertEquals(0.75, last(result, "b0", "spin_period_d"), 1e-8);
    }

    @Test
    void aQThatFallsLowIsWarnedOfAsOneThatStartsSo() {
        String star =
                "rheology = {model = 'constant-q', love = 0.2}; evolution.track = {age_d = [0, 9], Q = [1e8, 100]}";
        Result result = run(Systems.of("duration = '9 d'; samples = 1", STAR + SIZE + star, CLOSE), "direct");
        assertTrue(Runs.codes(result.warnings()).contains(WarningCode.POOR_FIT_OF_SHAPE));
    }

    @Test
    void autoCarriesAHistoryFromOneEngineToTheOther() {
        Scenario scenario = Runs.scenario(
                "reference/long-term/capture",
                "run.duration=110 yr",
                // Left to its default, auto might take another inertia than the direct engine does.
                "dwarf.inertia=constant",
                "run.samples=2",
                "dwarf.wind={model = skumanich, coefficient = 0.01 s}",
                "dwarf.evolution={track = {age_yr = [0, 100, 700], radius_Rsun = [0.5, 0.48, 0.4]}}");
        Result auto = run(scenario, "auto"), direct = run(scenario, "direct");
        assertEquals(2, Runs.events(auto, EventKind.ENGINE_SWITCH).size());
        for (String column : List.of("radius_m", "supplied_momentum_kg_m2_s", "spin_period_d")) {
            assertEquals(1, last(auto, "dwarf", column) / last(direct, "dwarf", column), 0.0025, column);
        }
    }

    @Test
    void aBackwardRunUndoesATrackAndAWind() {
        String star =
                "mass = '1 Msun'; " + RIGID + "wind.model = 'matt-2015'; evolution.track = 'examples/sun-like.csv';";
        Scenario forward = Systems.of(
                "duration = '50 Myr'; samples = 2", star + "evolution.age = '10 Myr'; spin.period = '2 d'", CLOSE);
        Result back = run(
                forward.with("run.duration", "-50 Myr")
                        .with("b0.evolution.age", "60 Myr")
                        .with("b0.spin.period", last(run(forward, "secular"), "b0", "spin_period_d") + " d"),
                "secular");
        assertEquals(2, last(back, "b0", "spin_period_d"), 1e-8);
    }

    @Test
    void theSunMatchesItsReference() {
        Path tracks = Path.of(System.getProperty("viscotide.data", ""), "tracks", "bhac15.txt.gz")
                .toAbsolutePath();
        assumeTrue(Files.exists(tracks));
        Result result = run(Runs.scenario("reference/long-term/sun").with("sun.evolution.track", tracks), "secular");
        var reference = org.viscotide.Table.read(Path.of("src/test/resources/reference/long-term/sun.csv"));
        double[] ratios = result.table("sun").column("spin_period_d");
        Arrays.setAll(ratios, i -> ratios[i] / reference.number(i, "spin_period_d") - 1);
        assertArrayEquals(new double[reference.size()], ratios, 0.002);
    }

    @Test
    void venusSettlesIntoItsRetrogradeSpin() {
        Result result = Runs.run("examples/venus", "run.samples=2");
        assertEquals(243, last(result, "venus", "spin_period_d"), 0.2);
        assertEquals(180, last(result, "venus", "obliquity_deg"), 1);
        assertEquals(List.of(), result.warnings());
    }

    @Test
    void theThermalTorqueOnVenusIsThePublishedOne() {
        Result result = Runs.run(
                "examples/venus",
                "run.duration=1 kyr",
                "venus.rheology={model = rigid}",
                "venus.orbit.e=0",
                "venus.spin.period=243.02 d",
                "venus.spin.obliquity=180 deg");
        double gain = last(result, "venus", "wz_rad_s") - result.table("venus").column("wz_rad_s")[0];
        assertEquals(-5.476e15, 0.337 * 4.8675e24 * 6.0518e6 * 6.0518e6 * gain / (1e3 * Units.YEAR), 6e11);
    }

    @Test
    void aBrakedStarDrawsItsPlanetIn() {
        Result braked = Runs.run("examples/braked-star", "run.samples=2");
        assertEquals(1, Runs.events(braked, EventKind.ROCHE_LIMIT).size());
        assertTrue(last(
                        Runs.run(
                                "examples/braked-star",
                                "run.samples=2",
                                "star.wind=unset",
                                "star.spin.obliquity=0 deg",
                                "planet.orbit.e=0"),
                        "planet",
                        "a_au")
                > 0.03);
    }
}
