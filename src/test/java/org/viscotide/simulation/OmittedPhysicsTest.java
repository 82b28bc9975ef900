package org.viscotide.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.viscotide.simulation.Runs.codes;
import static org.viscotide.simulation.Runs.last;
import static org.viscotide.simulation.Runs.run;
import static org.viscotide.simulation.Runs.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.viscotide.Units;
import org.viscotide.event.Warning;
import org.viscotide.event.WarningCode;
import org.viscotide.scenario.internal.Scenarios;

/** What a scenario leaves out by default draws a warning where it matters, and none where it does not. */
class OmittedPhysicsTest {

    private static final String LTT_3780 = "faults/ltt-3780";
    private static final String METIS = "faults/metis";

    private static final String TRIPLE = """
            [run]
            engine = "secular"
            duration = "60 Myr"
            samples = 300
            [[body]]
            name = "star"
            mass = "1 Msun"
            [[body]]
            name = "planet"
            mass = "1 Mearth"
            orbit = {a = "0.5 au", e = 0.01, elements = "mean"}
            [[body]]
            name = "companion"
            mass = "1 Msun"
            orbit = {a = "200 au", inclination = "70 deg", jacobi = true, elements = "mean"}
            """;

    private static final String PHOBOS = """
            [run]
            engine = "secular"
            duration = "10 kyr"
            samples = 1
            [[body]]
            name = "mars"
            mass = "6.4171e23 kg"
            radius = "3390 km"
            moment_of_inertia = 0.364
            spin = {period = "24.6229 h"}
            rheology = {model = "constant-q", love = 0.17, Q = 90}
            [[body]]
            name = "phobos"
            mass = "1.07e16 kg"
            orbit = {a = "9376 km"}
            """;

    private static final String HOT_JUPITER = """
            [run]
            engine = "auto"
            duration = "100 Myr"
            samples = 4
            [[body]]
            name = "star"
            mass = "1 Msun"
            radius = "1 Rsun"
            [[body]]
            name = "planet"
            mass = "2 Mjup"
            radius = "1.2 Rjup"
            orbit = {a = "0.02 au", elements = "mean"}
            spin = {ratio = 1}
            rheology = {model = "constant-time-lag", k2 = 0.38, Q = 1e5, period = "1 d"}
            """;

    private static final String MERCURY = """
            [run]
            engine = "secular"
            duration = "1 Gyr"
            samples = 4
            [[body]]
            name = "sun"
            mass = "1 Msun"
            [[body]]
            name = "mercury"
            mass = "3.301e23 kg"
            radius = "2440 km"
            moment_of_inertia = 0.346
            orbit = {a = "0.3871 au", e = 0.2056}
            spin = {ratio = 1.8}
            rheology = {model = "constant-time-lag", love = 0.5, time_lag = "10 h"}
            """;

    private static Result made(String toml, String... overrides) {
        return new Simulation().run(Scenarios.source(toml, overrides));
    }

    private static Warning only(WarningCode code, Result result) {
        assertEquals(List.of(code), codes(result.warnings()));
        return result.warnings().get(0);
    }

    /** The two eccentricities are those of Laplace-Lagrange theory, with bulges and damping. */
    @Test
    void relativityDecidesHowMuchEccentricityAnOuterPlanetKeeps() {
        Result without = run(LTT_3780);
        assertEquals(1.09e-5, last(without, "c", "e"), 0.05e-5);
        assertTrue(only(WarningCode.RELATIVITY_LEFT_OUT, without).message().contains("run.relativity = true"));

        Result with = run(LTT_3780, "run.relativity=true");
        assertEquals(0.0231, last(with, "c", "e"), 0.0003);
        assertEquals(List.of(), with.warnings());
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "secular"})
    void everyEngineWarnsOfRelativityAtOnceIfTheRunIsLongEnough(String engine) {
        AtomicBoolean warned = new AtomicBoolean();
        Result result = new Simulation()
                .withWarnings(warning -> warned.set(true))
                .withCancellation(warned::get)
                .run(scenario(LTT_3780, "run.engine=" + engine));
        assertEquals(List.of(WarningCode.RELATIVITY_LEFT_OUT), codes(result.warnings()));
        assertEquals(
                List.of(),
                run(LTT_3780, "run.engine=" + engine, "run.duration=0.1 yr", "run.samples=1")
                        .warnings());
    }

    /** Relativity turns the orbit at 0.5 au five times as fast as the companion does, and that at 8 au next to not at all. */
    @ParameterizedTest
    @CsvSource({"0.5 au, 60 Myr, true", "8 au, 1 Myr, false"})
    void relativityIsWarnedOfWhereItQuenchesAKozaiCycle(String a, String duration, boolean quenched) {
        String[] place = {"planet.orbit.a=" + a, "run.duration=" + duration, "run.relativity=false"};
        Result without = made(TRIPLE, place);
        place[2] = "run.relativity=true";
        Result with = made(TRIPLE, place);
        assertEquals(quenched, peak(with) < 0.95 * peak(without));
        assertEquals(quenched, codes(without.warnings()).contains(WarningCode.RELATIVITY_LEFT_OUT));
        assertFalse(codes(with.warnings()).contains(WarningCode.RELATIVITY_LEFT_OUT));
    }

    private static double peak(Result result) {
        return Arrays.stream(result.table("planet").column("e")).max().orElseThrow();
    }

    /** With one Q, degree 3 adds 1.5 (k3 / k2) (R / a)^2 of the torque on a circle. */
    @Test
    void aCloseMoonNeedsTheNextDegree() {
        String period = "phobos.orbit.period=7.654 h";
        Result second = made(PHOBOS, period);
        Result third = made(PHOBOS, period, "mars.rheology.love=[0.17, 0.085]");
        double added = 1.5 * 0.5 * Math.pow(3390.0 / 9376, 2);
        assertEquals(1 + added, fall(third) / fall(second), 0.002);
        assertEquals(added, only(WarningCode.DEGREE_LEFT_OUT, second).value(), 0.1 * added);
        assertEquals(List.of(), third.warnings());
        assertEquals(List.of(), made(PHOBOS, "phobos.orbit.a=23460 km").warnings());
    }

    private static double fall(Result result) {
        return result.table("phobos").column("a_au")[0] - last(result, "phobos", "a_au");
    }

    /** A star with Q' = 1e7 that turns slowly draws a planet in at (da/dt) / a = (9/2) n (m / M) (R / a)^5 / Q'. */
    @Test
    void aStarTakenAsAPointIsWarnedOfWhereItsTideWouldDrawAPlanetIn() {
        double a = 0.02 * Units.AU;
        double n = Math.sqrt(Units.G * Units.SOLAR_MASS / (a * a * a));
        double rate = 4.5e-7 * n * 2 * Units.JUPITER_MASS / Units.SOLAR_MASS * Math.pow(Units.SOLAR_RADIUS / a, 5);
        Warning warning = only(WarningCode.POINT_MASS, made(HOT_JUPITER));
        assertEquals("star", warning.body());
        assertEquals(1, warning.value() / (rate * 1e8 * Units.YEAR), 0.01);
        assertEquals(List.of(), made(HOT_JUPITER, "run.duration=1 Myr").warnings());
        assertEquals(List.of(), made(HOT_JUPITER, "planet.orbit.a=0.05 au").warnings());
    }

    /** Mercury's pseudo-synchronous ratio is 1.256, which is 19 % from the 3:2 in which its figure holds it. */
    @Test
    void aSolidBodyWithNoFigureIsWarnedOfWhereItRestsBetweenResonances() {
        assertEquals(0.194, only(WarningCode.FIGURE_LEFT_OUT, made(MERCURY)).value(), 0.01);
        assertEquals(List.of(), made(MERCURY, "mercury.orbit.e=0.02").warnings());
        assertEquals(List.of(), made(MERCURY, "run.duration=1 Myr").warnings());
        assertFalse(codes(made(MERCURY, "mercury.figure={C22=8e-6}").warnings()).contains(WarningCode.FIGURE_LEFT_OUT));
    }

    /** A circle of radius r turns at n^2 = (G M / r^3) (1 + 1.5 J2 (R / r)^2). */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "direct", "secular"})
    void aCatalogueAxisBesideABulgeIsWarnedOfAndItsPeriodIsTaken(String engine) {
        Warning warning = only(WarningCode.CATALOGUE_AXIS, run(METIS, "run.engine=" + engine));
        assertTrue(warning.message().contains("period"));
        assertEquals(1 - 0.29178 / 0.29487, warning.value(), 5e-4);

        Result meant = run(METIS, "run.engine=direct", "metis.orbit.period=0.29487 d");
        assertEquals(128_000e3, Math.hypot(last(meant, "metis", "x_m"), last(meant, "metis", "y_m")), 60e3);
        assertEquals(List.of(), meant.warnings());
    }

    @Test
    void anAxisThatIsSaidToOsculateIsTakenAsMeant() {
        assertEquals(
                List.of(), scenario(METIS, "metis.orbit.elements=osculating").check());
        List<Warning> unsaid = scenario(METIS, "metis.orbit.elements=unset").check();
        assertEquals(1, unsaid.size());
        assertTrue(unsaid.get(0).message().contains("period"));
    }

    @Test
    void theTidalLoveNumberOfAGiantIsItsFluidOne() {
        assertEquals(List.of(), Scenarios.source(HOT_JUPITER).check());
        assertEquals(
                List.of(WarningCode.DEFAULT_INERTIA),
                codes(Scenarios.source(HOT_JUPITER, "planet.rheology.k2=0.03").check()));
    }
}
