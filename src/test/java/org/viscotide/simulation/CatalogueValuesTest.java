package org.viscotide.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.viscotide.simulation.Runs.codes;
import static org.viscotide.simulation.Runs.events;
import static org.viscotide.simulation.Runs.last;
import static org.viscotide.simulation.Runs.mean;
import static org.viscotide.simulation.Runs.run;
import static org.viscotide.simulation.Runs.scenario;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.viscotide.Units;
import org.viscotide.event.EventKind;
import org.viscotide.event.WarningCode;
import org.viscotide.scenario.internal.Scenarios;

/** Values from a catalogue are taken as meant where a key says so, and draw a warning otherwise. */
class CatalogueValuesTest {

    private static final String IO = "faults/io-catalogue-elements";
    private static final String MOON = "faults/moon-locking";
    private static final String TRITON = "faults/triton-retrograde";

    /** The heat is (21/2) k2 n (time lag) (n R)^5 e^2 / G. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "io.orbit.mean_anomaly=0 deg",
                "io.orbit.mean_anomaly=100 deg",
                "io.orbit.mean_anomaly=180 deg",
                "run.engine=secular"
            })
    void meanElementsGiveIoItsHeatFromAnyPhase(String setting) {
        Result result = run(IO, "io.orbit.elements=mean", "run.samples=4", setting);
        assertEquals(8.69e13, mean(result, "io", "mean_heating_W"), 0.05e13);
        assertEquals(List.of(), result.warnings());
    }

    @ParameterizedTest
    @CsvSource({"0, 6.9e13", "180, 1.1e14"})
    void osculatingElementsGiveAnotherHeatOnBothEngines(int anomaly, double heating) {
        String phase = "io.orbit.mean_anomaly=" + anomaly + " deg";
        assertEquals(
                List.of(WarningCode.OSCULATING_ELEMENTS),
                codes(scenario(IO, phase).check()));
        for (String engine : List.of("direct", "secular")) {
            Result result = run(IO, phase, "io.orbit.elements=osculating", "run.samples=4", "run.engine=" + engine);
            assertEquals(1, mean(result, "io", "mean_heating_W") / heating, 0.03);
            assertFalse(codes(result.warnings()).contains(WarningCode.OSCULATING_ELEMENTS));
        }
    }

    @Test
    void aCircleIsWarnedOfOnlyWhereItsEccentricityWouldHeat() {
        assertEquals(
                List.of(WarningCode.OSCULATING_ELEMENTS),
                codes(scenario(IO, "io.orbit.e=0").check()));
        assertEquals(List.of(), scenario(IO, "io.orbit.e=0", "io.spin.ratio=2").check());
        assertEquals(List.of(), scenario(IO, "io.orbit.e=0.05").check());
    }

    /** The definition itself: the osculating a and e, averaged in time over one orbit, are the given ones. */
    @ParameterizedTest
    @CsvSource({"0.3, 0, 0", "0.6, 50, 0", "0.6, 110, 200"})
    void meanElementsAreTheAveragesOfOsculatingOnes(double e, int tilt, int anomaly) {
        Result result = run(
                IO,
                "io.orbit.elements=mean",
                "io.orbit.e=" + e,
                "jupiter.spin.obliquity=" + tilt + " deg",
                "jupiter.spin.precession=35 deg",
                "io.orbit.mean_anomaly=" + anomaly + " deg",
                "run.duration=1.76991 d",
                "run.samples=400");
        double a = 421_800e3 / Units.AU;
        DoubleSummaryStatistics swing =
                Arrays.stream(result.table("io").column("a_au")).summaryStatistics();
        double allowed = 0.005 * (swing.getMax() - swing.getMin()) / a;
        assertTrue(allowed > 2.5e-6);
        assertEquals(1, mean(result, "io", "a_au") / a, allowed);
        assertEquals(e, mean(result, "io", "e"), allowed);
        for (double mean : result.table("io").column("mean_a_au")) {
            assertEquals(1, mean / a, allowed);
        }
    }

    @Test
    void aMeanPeriodIsTheSiderealOne() {
        Result result = run(
                IO, "io.orbit.elements=mean", "io.orbit.period=1.769138 d", "run.duration=176.9138 d", "run.samples=1");
        // Unconverted, Jupiter's bulge would put Io 0.6 rad ahead after these hundred orbits.
        assertEquals(0, Math.atan2(last(result, "io", "y_m"), last(result, "io", "x_m")), 0.004);
    }

    /**
     * With n tau = 3e7, the bulge forms only at the true mean motion. A misplaced one librates, and heats the moon thousands of
     * times too much. The heat is (21/2) |Im k2| (n R)^5 e^2 / G, and forced libration adds a few percent.
     */
    @ParameterizedTest
    @ValueSource(strings = {"run.samples=4", "jupiter.rheology.love=0.001", "io.orbit.mean_anomaly=130 deg"})
    void aStiffMoonOnAMeanOrbitStartsWithItsBulgeInPlace(String setting) {
        Result result = run(
                IO,
                "io.orbit.elements=mean",
                "io.orbit.period=2 d",
                "io.rheology={model=maxwell, love=1.5, tau=1e12 s, tau_e=2e10 s}",
                "run.duration=200 d",
                "run.samples=4",
                setting);
        double n = Math.PI / Units.DAY;
        double loss = 1.5 * (1e12 - 2e10) / (n * 1e24);
        double heat = 10.5 * loss * Math.pow(n * 1821.6e3, 5) * 0.0041 * 0.0041 / Units.G;
        assertEquals(1, mean(result, "io", "mean_heating_W") / heat, 0.05);
    }

    @Test
    void aStateOrAHyperbolaCannotBeMean() {
        Scenarios.assertRefused(
                scenario(IO, "io.orbit.elements=mean", "io.orbit.a=-1 au", "io.orbit.e=1.1", "io.spin.period=1 d")
                        ::check,
                "bound orbit");
    }

    @Test
    void anElasticLoveNumberDoesNotPassForAFluidOne() {
        Result guessed = run(MOON);
        assertEquals(List.of(WarningCode.DEFAULT_INERTIA), codes(guessed.warnings()));
        assertTrue(guessed.summary().contains("moment_of_inertia = 0.141204 (Darwin-Radau)"), guessed.summary());
        Result given = run(MOON, "moon.moment_of_inertia=0.393");
        assertEquals(List.of(), given.warnings());
        // C (omega - n) over the torque is 35.63 Myr. The orbit widens meanwhile, which adds 0.2 %.
        assertEquals(35.6, events(given, EventKind.RESONANCE_CAPTURE).get(0).time() / Units.YEAR / 1e6, 0.15);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "{model=constant-time-lag, k2=0.9, Q=38, period=27 d}; true",
                "{model=constant-q, love=0.024, Q=38}; true",
                "{model=table, table=[[1 d, 0.024, -0.001], [1 yr, 0.025, -0.001]]}; true",
                "{model=maxwell, k2=0.024, Q=38, period=27 d, love=1.4}; false",
                "{model=andrade, rigidity=60 GPa, viscosity=1e21 Pa s, alpha=0.3}; false",
                "{model=rigid}; false"
            })
    void everyModelIsJudgedByItsStaticLoveNumber(String rheology, boolean warned) {
        assertEquals(
                warned, !scenario(MOON, "moon.rheology=" + rheology).check().isEmpty());
    }

    @Test
    void theSummaryShowsDefaultsAndDerivedValues() {
        String summary = run(MOON, "run.duration=1 yr").summary();
        double days =
                2 * Math.PI * Math.sqrt(Math.pow(3.844e8, 3) / (Units.G * (Units.EARTH_MASS + 7.346e22))) / Units.DAY;
        for (String shown : List.of(
                "samples = 1000",
                "averaging = full",
                "inertia = constant",
                "love = 0.024",
                "e = 0,",
                "obliquity = 0 deg",
                String.format(Locale.ROOT, "period = %.4f d", days),
                String.format(Locale.ROOT, "ratio = %.4f", 2 * days))) {
            assertTrue(summary.contains(shown), shown + " in " + summary);
        }
    }

    @Test
    void aRetrogradeInclinationAloneIsWarnedOf() {
        assertEquals(
                List.of(WarningCode.SPIN_FOLLOWS_RETROGRADE_ORBIT),
                codes(scenario(TRITON).check()));
        assertEquals(
                1, scenario(TRITON, "triton.orbit.inclination=157 deg").check().size());
        assertEquals(
                List.of(), scenario(TRITON, "triton.orbit.inclination=20 deg").check());
        Result meant = run(TRITON, "neptune.spin.obliquity=180 deg");
        assertEquals(List.of(), meant.warnings());
        assertEquals(0.0021627, last(meant, "triton", "a_au"), 5e-8);
    }
}
