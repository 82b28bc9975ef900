package org.viscotide.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.viscotide.simulation.Runs.codes;
import static org.viscotide.simulation.Runs.last;
import static org.viscotide.simulation.Runs.run;
import static org.viscotide.simulation.Runs.scenario;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.viscotide.event.Warning;
import org.viscotide.event.WarningCode;
import org.viscotide.scenario.Scenario;
import org.viscotide.scenario.internal.Scenarios;

/** A run warns once of each cause, with a remedy that it can afford, and {@code auto} mends what it can by itself. */
class WarningsTest {

    private static final String PLANET = "faults/locked-planet";
    private static final String MOON = "faults/locked-moon";
    private static final String PAIR = "faults/tilted-pair";
    private static final String TOOK = "has inertia = \"deformed\". The auto engine took it";

    /** A giant that contracts to a twentieth of its size, and so spins up until its bulge is a sixth of its inertia. */
    private static final String CONTRACTING = """
            [run]
            engine = "auto"
            duration = "100 Myr"
            samples = 10
            [[body]]
            name = "planet"
            mass = "1 Mjup"
            moment_of_inertia = 0.25
            evolution = {track = {age_Myr = [0, 50, 100], radius_Rjup = [2, 2, 0.1]}}
            spin = {period = "60 h"}
            rheology = {model = "maxwell", love = 0.5, tau = "1 s"}
            [[body]]
            name = "moon"
            mass = "1e23 kg"
            orbit = {period = "10 d", elements = "mean"}
            """;

    /** A run of under 500 orbits, in which a companion takes the planet's e from 0.3 to 0.9. */
    private static final String RISING = """
            [run]
            engine = "auto"
            duration = "300 yr"
            samples = 30
            [[body]]
            name = "star"
            mass = "1 Msun"
            [[body]]
            name = "planet"
            mass = "1 Mearth"
            radius = "1 Rearth"
            moment_of_inertia = 0.33
            inertia = "deformed"
            orbit = {a = "1 au", e = 0.3, periapsis = "45 deg", inclination = "75 deg", elements = "osculating"}
            spin = {period = "100 d"}
            rheology = {model = "constant-time-lag", love = 0.9, time_lag = "1000 s"}
            [[body]]
            name = "companion"
            mass = "1 Msun"
            orbit = {a = "12 au", jacobi = true}
            """;

    @Test
    void autoTakesTheDeformedInertiaWhereItMatters() {
        Result taken = run(PLANET, "run.engine=auto");
        Result given = run(PLANET, "run.engine=auto", "b.inertia=deformed");
        assertEquals(0, last(taken, "b", "obliquity_deg"), 1e-6);
        assertArrayEquals(given.table("b").column("e"), taken.table("b").column("e"));
        assertFalse(codes(taken.warnings()).contains(WarningCode.CONSTANT_INERTIA));
        assertTrue(taken.summary().contains("From 0 s on, b " + TOOK), taken.summary());
        assertTrue(taken.summary().contains("inertia = deformed"), taken.summary());
    }

    @Test
    @Tag("long")
    void autoKeepsAnInertiaThatIsGiven() {
        assertKeptAndWarnedOf(run(PLANET, "run.engine=auto", "b.inertia=constant"));
        assertEquals(
                List.of(WarningCode.CONSTANT_INERTIA),
                codes(run(MOON, "inner.inertia=constant").warnings()));
    }

    @Test
    void theSecularEngineKeepsTheDefaultInertia() {
        assertKeptAndWarnedOf(run(PLANET));
    }

    private static void assertKeptAndWarnedOf(Result result) {
        assertTrue(last(result, "b", "obliquity_deg") > 45);
        assertEquals(List.of(WarningCode.CONSTANT_INERTIA), codes(result.warnings()));
        assertTrue(result.warnings().get(0).message().contains("over 100 %"));
        assertFalse(result.summary().contains(TOOK));
    }

    /** Nothing torques the giant much, so it keeps (xi + 2 J2 / 3) R^2 omega, where J2 = k2 omega^2 R^3 / (3 G m). */
    @Test
    void autoTakesItInMidRunAndAResumedRunKeepsIt(@TempDir Path folder) throws IOException {
        Scenario giant = Scenarios.source(CONTRACTING);
        Result whole = new Simulation().withPlots(false).run(giant, folder.resolve("whole"));
        assertTrue(whole.summary().contains("planet " + TOOK), whole.summary());
        assertFalse(whole.summary().contains("From 0 s on"), whole.summary());
        assertEquals(List.of(), whole.warnings());
        // l = C omega throughout would miss it by 17 %. The 5 % at which the inertia is changed remain.
        assertEquals(1, momentum(whole, 10) / momentum(whole, 0), 0.06);

        Path broken = folder.resolve("broken");
        AtomicInteger slices = new AtomicInteger();
        Simulation halting = new Simulation().withPlots(false).withCancellation(() -> slices.incrementAndGet() > 8);
        Result result = halting.run(giant, broken);
        while (result.status() == Status.UNFINISHED) {
            slices.set(0);
            result = halting.resume(broken);
        }
        for (String file : List.of("planet.csv", "summary.txt")) {
            assertEquals(
                    Files.readString(folder.resolve("whole").resolve(file)), Files.readString(broken.resolve(file)));
        }
    }

    private static double momentum(Result result, int row) {
        double radius = (row == 0 ? 2 : 0.1) * 7.1492e7;
        double omega = 2 * Math.PI / (86_400 * result.table("planet").column("spin_period_d")[row]);
        double j2 = 0.5 * omega * omega * Math.pow(radius, 3) / (3 * 1.2668653e17);
        return (0.25 + 2 * j2 / 3) * radius * radius * omega;
    }

    @Test
    void theInertiaIsNamedAsTheOneCause() {
        assertEquals(
                List.of(WarningCode.CONSTANT_INERTIA),
                codes(run(MOON, "run.engine=secular").warnings()));
    }

    @Test
    void noRemedyIsAdvisedThatTheRunCannotAfford() {
        List<Warning> left = run(MOON).warnings();
        assertEquals(1, left.size(), left.toString());
        assertEquals(0.02, left.get(0).value(), 0.005);
        assertFalse(left.get(0).message().contains("run.engine"), left.toString());
        assertTrue(left.get(0).message().contains("Following every orbit would take about"), left.toString());

        String brief = run(PLANET, "b.inertia=deformed", "run.duration=4 kyr")
                .warnings()
                .get(0)
                .message();
        assertTrue(brief.contains("Use run.engine = \"direct\", which takes about"), brief);
    }

    /** The forced obliquity, 0.4 degrees, heats the planet over a hundred times more than its forced eccentricity does. */
    @Test
    void aForcedEccentricityIsAShareOfTheRunAndNotOfItsFirstInstant() {
        String[] round = {"b.orbit.e=0", "c.orbit.e=0", "run.duration=50 Myr", "b.orbit.inclination=5 deg"};
        assertEquals(List.of(), run(PAIR, round).warnings());
        round[3] = "b.orbit.inclination=0 deg";
        List<Warning> planar = run(PAIR, round).warnings();
        assertEquals(List.of(WarningCode.FORCED_ECCENTRICITY), codes(planar));
        assertEquals(1, planar.get(0).value(), 0.01);
    }

    /** With so short a lag, Kelvin-Voigt's is the same rheology, and needs no fit. */
    @Test
    void autoFitsAgainWhenTheTidesOutgrowItsFit() {
        Result refitted = new Simulation().run(Scenarios.source(RISING));
        Result exact = new Simulation()
                .run(Scenarios.source(RISING, "planet.rheology={model=kelvin-voigt, love=0.9, tau=1000 s}"));
        assertEquals(List.of(), refitted.warnings());
        for (int row = 1; row <= 30; row++) {
            assertEquals(
                    1,
                    refitted.table("planet").column("mean_heating_W")[row]
                            / exact.table("planet").column("mean_heating_W")[row],
                    0.002);
        }
        assertEquals(
                List.of(WarningCode.ABOVE_FIT),
                codes(new Simulation()
                        .run(Scenarios.source(RISING, "run.engine=direct"))
                        .warnings()));
    }

    @Test
    @Tag("long")
    void autoFollowsKozaiPeaksWithNoWarningOfItsOwnFit() {
        Result result =
                new Simulation().run(scenario("faults/kozai-neptune", "run.duration=135 kyr", "run.samples=27"));
        assertTrue(result.summary().contains("direct stretch"), result.summary());
        assertEquals(List.of(), result.warnings());
    }
}
